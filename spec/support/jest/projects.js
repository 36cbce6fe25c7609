const { join } = require('node:path');

const rootDir = join(__dirname, '../../..');

// The behaviour specs run inside Jest. Most specs of these folders do, and few of those in frameworks/.
const FOLDERS = 'core|decorators|makers|parameters|results';
const BEHAVIOUR = `((${FOLDERS})/(?!.*process\\.spec)|frameworks/(?=.*\\.unit\\.spec))`;
const behaviourSpecs = `/spec/${BEHAVIOUR}.*\\.spec\\.ts$`;

const tsJest = ['ts-jest', { tsconfig: '<rootDir>/spec/tsconfig.json' }];

const common = {
  rootDir,
  roots: ['<rootDir>/spec', '<rootDir>/lib'],
  modulePathIgnorePatterns: ['<rootDir>/spec/hosts/'],
  transform: {
    '\\.ts$': tsJest,
    '/@nestjs/common/index\\.js$': '<rootDir>/spec/support/jest/nest-as-commonjs.js',
  },
  transformIgnorePatterns: ['/node_modules/(?!@nestjs/common/|biwrap/dist/(esm|node)/)'],
  setupFilesAfterEnv: ['<rootDir>/spec/support/array-lengths.ts'],
  // lib/ names its imports as Node's ESM loader wants them.
  moduleNameMapper: { '^(\\..*)\\.js$': '$1' },
};

// Jest runs this once, and only if a spec of a project that names it is to run.
const globalSetup = '<rootDir>/spec/support/setup.ts';

const onSource = {
  ...common,
  displayName: 'unit',
  testRegex: behaviourSpecs,
  moduleNameMapper: {
    ...common.moduleNameMapper,
    '^biwrap(/decorators)?$': '<rootDir>/lib$1',
    '^biwrap/nestjs$': '<rootDir>/lib/frameworks/nestjs',
  },
};

/** The conditions with which Node's `require`, Node's `import` and a bundler read the package's `exports`. */
const CONDITIONS = { cjs: ['node', 'require'], node: ['node', 'import'], esm: ['module', 'import'] };

const onBuilds = Object.entries(CONDITIONS).map(([build, conditions]) => ({
  ...common,
  displayName: build,
  testRegex: [behaviourSpecs, '/spec/builds/.*\\.spec\\.ts$'],
  globalSetup,
  globals: { BUILD: build },
  resolver: '<rootDir>/spec/support/jest/resolver.js',
  testEnvironmentOptions: { customExportConditions: ['node', ...conditions.map((name) => `biwrap:${name}`)] },
  // Jest needs the ES modules as CommonJS. dist/cjs must run as it is, since a transform would make it strict.
  transform: { ...common.transform, '/biwrap/dist/(esm|node)/.*\\.m?js$': tsJest },
}));

const outOfProcess = {
  ...common,
  displayName: 'packed',
  testRegex: `/spec/(?!builds/|${BEHAVIOUR}).*\\.spec\\.ts$`,
  globalSetup,
};

module.exports = { onBuilds, onSource, outOfProcess, rootDir };
