const common = {
  roots: ['<rootDir>/spec', '<rootDir>/lib'],
  modulePathIgnorePatterns: ['<rootDir>/spec/hosts/'],
  transform: { '\\.ts$': ['ts-jest', { tsconfig: 'spec/tsconfig.json' }] },
  moduleNameMapper: {
    // lib/ names its imports as Node's ESM loader wants them.
    '^(\\..*)\\.js$': '$1',
    '^biwrap(/decorators)?$': '<rootDir>/lib$1',
  },
};

const IN_PROCESS = '(core|decorators|makers|results)/(?!.*process\\.spec)';

/** @type {import('jest').Config} */
module.exports = {
  projects: [
    { ...common, displayName: 'unit', testRegex: `/spec/${IN_PROCESS}.*\\.spec\\.ts$` },
    {
      ...common,
      displayName: 'packed',
      testRegex: `/spec/(?!${IN_PROCESS}).*\\.spec\\.ts$`,
      // Jest runs this only if one of this project's specs is to run.
      globalSetup: '<rootDir>/spec/support/setup.ts',
    },
  ],
  // Many specs install packages and run compilers.
  testTimeout: 300_000,
};
