// What `npm test` and a bare `jest` run: the behaviour specs on lib/, which need no build and no other project.
// Every other spec needs the packed package, and runs with spec/support/jest/packed.config.js.
const { onSource } = require('./spec/support/jest/projects');

/** @type {import('jest').Config} */
module.exports = {
  projects: [onSource],
  // A seeded test with hundreds of runs can pass Jest's five seconds on a busy machine.
  testTimeout: 60_000,
  // Jest would keep one core for its own process, which only waits.
  maxWorkers: '100%',
  collectCoverageFrom: ['lib/**/*.ts'],
  coverageDirectory: '.scratch/coverage',
  coverageReporters: ['text', 'html'],
};
