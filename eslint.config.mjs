import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

export default defineConfig(
  { ignores: ['**/dist/', '**/.angular/', '**/.scratch/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: globals.node } },
  {
    files: ['lib/**'],
    rules: {
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
    },
  },
  {
    files: ['lib/core/**'],
    rules: { 'no-restricted-imports': ['error', { patterns: ['**/makers/*', '**/index.js'] }] },
  },
  {
    files: ['lib/decorators/**', 'lib/frameworks/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ group: ['**/core/**', '**/makers/**'], message: 'Build on the public API.' }] },
      ],
    },
  },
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
