// Jest on Node 20 cannot require ES modules, so tests run as CommonJS and swc converts what they import.
const ES_MODULES = [
  '@nestjs',
  'p-limit',
  'yocto-queue',
  'temporal-[a-z]+',
  'smtp-server',
  'nodemailer',
  'jose',
];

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
  modulePathIgnorePatterns: ['<rootDir>/dist/', '<rootDir>/sdk/dist/', '<rootDir>/test/peers/'],
  // Inside Jest's sandbox a global is slow to look up, which the property tests do millions of times.
  sandboxInjectedGlobals: ['Array', 'Date', 'JSON', 'Math', 'Number', 'Object'],
  setupFilesAfterEnv: ['<rootDir>/test/support/each-file.ts'],
};
const project = (displayName, folder, more) => ({
  ...common,
  displayName,
  testMatch: [`<rootDir>/test/${folder}/**/*.test.ts`],
  ...more,
});
const on = (engine) => ({
  globals: { TEST_ENGINE: engine },
  globalSetup: `<rootDir>/test/support/global/start-${engine}.ts`,
  globalTeardown: '<rootDir>/test/support/global/stop.ts',
});

// The command line's tests start many processes, and the random histories take a minute. So on SQLite they run with the
// system tests, which keeps `npm test` short.
const SLOW_API_FOLDERS = ['api/cli', 'api/permissions/histories'];

export default {
  // Only so that a failure cannot hang. A busy machine is several times slower than a quiet one.
  testTimeout: 300_000,
  maxWorkers: 3,
  projects: [
    project('unit', 'unit'),
    project('sqlite', 'api', {
      ...on('sqlite'),
      testPathIgnorePatterns: SLOW_API_FOLDERS.map((folder) => `/test/${folder}/`),
    }),
    project('mysql', 'api', on('mysql')),
    project('system', 'system', on('mysql')),
    project('system-sqlite', `{system/each-engine,${SLOW_API_FOLDERS.join()}}`, on('sqlite')),
    project('console', 'console', on('sqlite')),
    // A library of the MQTT client declares those globals again.
    project('gateway', 'gateway', { ...on('sqlite'), sandboxInjectedGlobals: [] }),
    project('package', 'package'),
    { ...common, displayName: 'snapshot', testMatch: ['<rootDir>/test/compatibility/snapshot.record.ts'] },
  ],
};
