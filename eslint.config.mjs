import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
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

const ABOVE_MAKERS = ['**/decorators/**', '**/frameworks/**', '**/index.js', '**/lite.js'];
const FAMILIES = ['memoizing', 'caching', 'logging', 'pacing', 'resilience', 'validation', 'registry'];

export default defineConfig(
  { ignores: ['**/dist/', '**/.angular/', '**/.scratch/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: globals.node } },
  // The package is CommonJS, so a .js file can import in no other way.
  { files: ['**/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['lib/**'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      // lib/ names its imports as Node's ESM loader wants them.
      'import-x/resolver-next': [createNodeResolver({ extensionAlias: { '.js': ['.ts', '.js'] } })],
    },
    rules: {
      'import-x/no-cycle': ['error', { includeTypes: true, ignoreExternal: true }],
      'import-x/order': ['error', { alphabetize: { order: 'asc' }, 'newlines-between': 'never' }],
      // Taking a method off its holder, to call it with another `this`, is what a wrapper does.
      '@typescript-eslint/unbound-method': 'off',
      // A wrapper passes on whatever the method threw.
      '@typescript-eslint/prefer-promise-reject-errors': ['error', { allowThrowingUnknown: true }],
      // Prettier wraps the code, and leaves comments as they are.
      'max-len': ['error', { code: 1000, comments: 110 }],
      'no-eval': 'error',
      'no-restricted-syntax': [
        'error',
        { selector: 'AwaitExpression', message: "zone.js can't follow a native await. Use then." },
        { selector: 'PrivateIdentifier', message: 'Write `private`, as the rest of lib/ does.' },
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
  importsOf('lib/parameters', ['../*', '!../checks']),
  importsOf('lib/results', ['../*', '!../checks', '!../platform']),
  importsOf('lib/results/signals', ['../../*', '!../../checks', '!../../platform']),
  importsOf('lib/core', ['**/makers/**', ...ABOVE_MAKERS]),
  importsOf('lib/makers', ABOVE_MAKERS),
  importsOf('lib/decorators', ['**/frameworks/**']),
  // A family of decorators imports no other. What two of them share stands beside the families, and imports none.
  importsOf(`lib/decorators/{${FAMILIES},options,members}`, [
    '**/frameworks/**',
    ...FAMILIES.map((family) => `../${family}/**`),
  ]),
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
