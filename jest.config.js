/** @type {import('jest').Config} */
module.exports = {
  roots: ['<rootDir>/spec'],
  testMatch: ['**/*.spec.ts'],
  modulePathIgnorePatterns: ['<rootDir>/spec/hosts/'],
  transform: { '\\.ts$': ['ts-jest', { tsconfig: 'spec/tsconfig.json' }] },
  // lib/ names its imports as Node's ESM loader wants them.
  moduleNameMapper: { '^(\\..*)\\.js$': '$1' },
  globalSetup: '<rootDir>/spec/support/setup.ts',
  // Many specs install packages and run compilers.
  testTimeout: 300_000,
};
