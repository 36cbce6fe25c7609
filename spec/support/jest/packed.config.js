// The specs that need the packed package: the behaviour specs on each of its builds, and all that use it from outside.
// `npm run test:packed` and the other `test:` scripts each choose some of them.
const { maxWorkers } = require('../../../jest.config');
const { onBuilds, outOfProcess, rootDir } = require('./projects');

/** @type {import('jest').Config} */
module.exports = {
  rootDir,
  projects: [...onBuilds, outOfProcess],
  // Many specs install packages and run compilers.
  testTimeout: 300_000,
  maxWorkers,
  testSequencer: '<rootDir>/spec/support/jest/sequencer.js',
};
