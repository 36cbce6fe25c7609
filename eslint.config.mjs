import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const importsOf = (folder, forbidden) => ({
  files: [`${folder}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      { patterns: [{ group: forbidden, message: 'See the layout in docs/development.md.' }] },
    ],
  },
});

export default defineConfig(
  { ignores: ['**/dist/', '**/.angular/', '**/.scratch/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: globals.node } },
  {
    files: ['lib/**'],
    rules: {
      'no-eval': 'error',
      'no-restricted-syntax': [
        'error',
        { selector: 'AwaitExpression', message: "zone.js can't follow a native await. Use then." },
      ],
      'no-new-func': 'error',
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
    },
  },
  {
    files: ['lib/**'],
    ignores: ['lib/platform/metadata.ts'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...['define', 'get', 'getOwn', 'has', 'hasOwn', 'delete']
          .flatMap((verb) => [`${verb}Metadata`, `${verb}MetadataKeys`])
          .map((property) => ({ property, message: 'Go through lib/platform/metadata.ts.' })),
      ],
    },
  },
  // Imports point downward only.
  importsOf('lib/checks', ['../*']),
  importsOf('lib/platform', ['../*', '!../checks']),
  importsOf('lib/results', ['../*', '!../checks']),
  importsOf('lib/results/signals', ['../../*', '!../../checks']),
  importsOf('lib/core', ['**/makers/**', '**/decorators/**', '**/index.js', '**/lite.js']),
  importsOf('lib/makers', ['**/decorators/**', '**/index.js']),
  importsOf('lib/decorators', ['**/frameworks/**']),
  importsOf('lib/frameworks', ['**/makers/**']),
  {
    // Specs declare classes and parameters only to decorate them, and pass what the types forbid.
    files: ['spec/**'],
    rules: {
      'no-unused-private-class-members': 'off',
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-unused-vars': 'off',
    },
  },
);
