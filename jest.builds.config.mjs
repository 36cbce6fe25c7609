// What `npm test` runs: the behaviour specs on each build of the packed package, and the other specs.
import config from './jest.config.mjs';
import { onBuilds, outOfProcess } from './spec/support/jest/projects.mjs';

/** @type {import('jest').Config} */
export default { ...config, projects: [...onBuilds, outOfProcess] };
