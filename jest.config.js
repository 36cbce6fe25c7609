// What a bare `jest` runs: the behaviour specs on lib/, and the other specs. `npm test` uses packed.config.js.
const { onSource, outOfProcess } = require('./spec/support/jest/projects');

/** @type {import('jest').Config} */
module.exports = {
  projects: [onSource, outOfProcess],
  // Many specs install packages and run compilers.
  testTimeout: 300_000,
  // Jest would keep one core for its own process, which only waits.
  maxWorkers: '100%',
  testSequencer: '<rootDir>/spec/support/jest/sequencer.js',
  collectCoverageFrom: ['lib/**/*.ts'],
  coverageDirectory: '.scratch/coverage',
  coverageReporters: ['text', 'html'],
};
