// What a bare `jest` runs: the behaviour specs on lib/, and the other specs. `npm test` uses jest.builds.config.mjs.
import { onSource, outOfProcess } from './spec/support/jest/projects.mjs';

/** @type {import('jest').Config} */
export default {
  projects: [onSource, outOfProcess],
  // Many specs install packages and run compilers.
  testTimeout: 300_000,
  // Jest would keep one core for its own process, which only waits.
  maxWorkers: '100%',
  collectCoverageFrom: ['lib/**/*.ts'],
  coverageDirectory: '.scratch/coverage',
  coverageReporters: ['text', 'html'],
};
