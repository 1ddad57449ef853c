// A folder of src/ may import only from those before it, so there is no cycle between folders.
const ORDER = [
  ...[
    'values',
    'generated/(models|tags|openapi)',
    'errors',
    'config',
    'secrets',
    'telemetry',
    'database',
    'redis',
  ],
  ...['access', 'outbox', 'idempotency', 'http', 'generated/(requests|serializers|routes)'],
  ...['webhooks', 'audit', 'passcodes', 'codes', 'auth', 'permissions', 'applications', 'usage', 'transfers'],
  ...[
    '(accounts|exports|health|invitations|keys|logs|machines|push|reports|users)',
    '(backup|import|repairs)',
    'app',
    'cli',
  ],
];
const folder = (pattern) => `^src/${pattern}[/.]`;

module.exports = {
  forbidden: [
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
    {
      name: 'no-dead-files',
      severity: 'error',
      from: { path: '^src/cli/main' },
      to: { path: '^src/', pathNot: 'cli/healthcheck', reachable: false },
    },
    {
      name: 'no-dev-dependencies',
      severity: 'error',
      from: {},
      to: { dependencyTypes: ['npm-dev', 'npm-no-pkg'], pathNot: '@types/' },
    },
    {
      name: 'every-folder-has-a-place',
      severity: 'error',
      from: {},
      to: { path: '^src/', pathNot: ORDER.map(folder) },
    },
    ...ORDER.map((pattern, index) => ({
      name: 'imports-run-one-way',
      severity: 'error',
      from: { path: folder(`(${pattern})`) },
      to: {
        path: ORDER.slice(index).map(folder),
        pathNot: [folder('$1'), ...(pattern.startsWith('generated') ? [folder(pattern)] : [])],
      },
    })),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.build.json' },
  },
};
