// Jest on Node 20 cannot require ES modules, so tests run as CommonJS and swc converts what they import.
const ES_MODULES = ['@nestjs', 'p-limit', 'yocto-queue', 'temporal-[a-z]+', 'smtp-server', 'nodemailer'];

const common = {
  transform: {
    '\\.(ts|m?js)$': [
      '@swc/jest',
      {
        jsc: {
          parser: { syntax: 'typescript', decorators: true },
          transform: { legacyDecorator: true, useDefineForClassFields: false },
          target: 'es2022',
        },
      },
    ],
  },
  transformIgnorePatterns: [`/node_modules/(?!(${ES_MODULES.join('|')})/)`],
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': ['$1', '$1.js'] },
  modulePathIgnorePatterns: ['<rootDir>/dist/', '<rootDir>/sdk/dist/'],
  setupFilesAfterEnv: ['<rootDir>/test/support/each-file.ts'],
};
const project = (displayName, folder, more) => ({
  ...common,
  displayName,
  testMatch: [`<rootDir>/test/${folder}/**/*.test.ts`],
  ...more,
});
const withServers = {
  globals: { TEST_ENGINE: 'mysql' },
  globalSetup: '<rootDir>/test/support/start-servers.ts',
  globalTeardown: '<rootDir>/test/support/stop-servers.ts',
};

export default {
  testTimeout: 120_000,
  maxWorkers: 2,
  projects: [
    project('unit', 'unit'),
    project('sqlite', 'api'),
    project('mysql', 'api', withServers),
    project('system', 'system', withServers),
    project('package', 'package'),
    { ...common, displayName: 'snapshot', testMatch: ['<rootDir>/test/compatibility/snapshot.record.ts'] },
  ],
};
