// A folder of src/ imports only from those after it. docs/contributors/architecture.md has the picture.
const FOLDERS = [
  'cli',
  'app',
  'auth',
  'permissions',
  'machines',
  'applications',
  'logs',
  'push',
  'generated',
  'http',
  'access',
  'platform',
];
const PLAIN_TYPES = '^src/generated/(models\\.ts|openapi\\.json)$';
const inside = (folders) => `^src/(${folders.join('|')})/`;
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    forbid('no-cycles', {}, { circular: true }),
    forbid(
      'no-dead-files',
      { path: '^src/cli/main' },
      { path: '^src/', pathNot: 'healthcheck', reachable: false },
    ),
    forbid('no-dev-dependencies', {}, { dependencyTypes: ['npm-dev', 'npm-no-pkg'], pathNot: '@types/' }),
    forbid('every-folder-has-a-place', {}, { path: '^src/', pathNot: inside(FOLDERS) }),
    ...FOLDERS.map((folder, index) =>
      forbid(
        'imports-run-one-way',
        { path: inside([folder]) },
        { path: inside(FOLDERS.slice(0, index)), pathNot: PLAIN_TYPES },
      ),
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.build.json' },
  },
};
