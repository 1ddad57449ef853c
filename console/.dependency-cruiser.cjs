// The console has rules of its own, since a bundler resolves its imports and all its libraries are dev dependencies.
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

const ENTRIES = '^console/src/(guest/)?main';

module.exports = {
  forbidden: [
    forbid('no-cycles', {}, { circular: true }),
    forbid(
      'no-dead-files',
      { path: ENTRIES },
      { path: '^console/src/', pathNot: [ENTRIES, '\\.d\\.ts$'], reachable: false },
    ),
    // An import that is not followed could hide a cycle.
    forbid('every-import-resolves', {}, { couldNotResolve: true }),
  ],
  options: {
    doNotFollow: { path: 'node_modules|^src/' },
    // This name is an alias of Vite's, and the SDK imports nothing from the console.
    exclude: { path: '^latchkey-sdk$' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'default'] },
  },
};
