// What `npm test` runs: the behaviour specs on each build of the packed package, and the other specs.
const config = require('../../../jest.config');
const { onBuilds, outOfProcess, rootDir } = require('./projects');

/** @type {import('jest').Config} */
module.exports = { ...config, rootDir, projects: [...onBuilds, outOfProcess] };
