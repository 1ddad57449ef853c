// npm run coverage [-- jest's arguments]. It reports which lines of src/ the unit and API tests run.
//
// Jest alone would miss the API tests, whose server is another process. So one copy of src/ gets Istanbul's
// counters, and both Jest and the servers run that copy. Counters are used rather than V8's own coverage, which
// goes by ranges of text: reported by line, that takes comments and types for code that has run.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import libCoverage, { type CoverageMap, type CoverageMapData } from 'istanbul-lib-coverage';
import { createInstrumenter } from 'istanbul-lib-instrument';
import { createContext } from 'istanbul-lib-report';
import { create as createReport } from 'istanbul-reports';
import ts from 'typescript';

const OUTPUT = 'coverage';
const COUNTED_SOURCES = join(OUTPUT, 'src');
const COUNTS = resolve(OUTPUT, 'counts');
const PLAIN_BUILD = join(OUTPUT, 'dist');
const DEFAULT_PROJECTS = ['--selectProjects', 'unit', 'sqlite'];

const sources = readdirSync('src', { recursive: true, encoding: 'utf8' }).filter(
  (name) => name.endsWith('.ts') && !name.startsWith('generated'),
);

/** Returns every file with its counters at zero, so that a file which no test loads is reported too. */
function addCounters(): CoverageMap {
  const coverage = libCoverage.createCoverageMap();
  const instrumenter = createInstrumenter({
    esModules: true,
    compact: false,
    parserPlugins: ['typescript', 'decorators-legacy'],
  });
  cpSync('src', COUNTED_SOURCES, { recursive: true });
  for (const name of sources) {
    const path = resolve('src', name);
    writeFileSync(join(COUNTED_SOURCES, name), instrumenter.instrumentSync(readFileSync(path, 'utf8'), path));
    coverage.addFileCoverage(instrumenter.lastFileCoverage());
  }
  return coverage;
}

/** The tests know the server only as dist/, so the counted copy is compiled over it. */
function buildCountedServer(): void {
  // Without its stamp, a build that an interrupted run leaves behind is replaced by the next `npm start` or test.
  rmSync('dist/.built');
  const config: unknown = JSON.parse(readFileSync('tsconfig.build.json', 'utf8'));
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
  // Given one file at a time, the compiler does not see that package.json asks for ES modules.
  const compilerOptions = { ...options, module: ts.ModuleKind.Preserve };
  const saveAtExit = `import '${pathToFileURL('tools/coverage/in-server.cjs').href}';\n`;
  for (const name of sources) {
    const source = readFileSync(join(COUNTED_SOURCES, name), 'utf8');
    const { outputText } = ts.transpileModule(source, { compilerOptions });
    writeFileSync(join('dist', name.replace(/\.ts$/, '.js')), outputText + saveAtExit);
  }
}

/** Returns Jest's exit code. */
function runTests(args: string[]): number {
  const projects = args.some((arg) => arg.startsWith('--selectProjects')) ? [] : DEFAULT_PROJECTS;
  const jest = ['node_modules/jest/bin/jest.js', '--config', 'tools/coverage/jest.config.js'];
  // The projects come last, since Jest would take a path after them for one more project.
  const { status } = spawnSync(process.execPath, [...jest, ...args, ...projects], {
    stdio: 'inherit',
    env: { ...process.env, TEST_COVERAGE: 'true' },
  });
  return status ?? 1;
}

function report(coverageMap: CoverageMap): void {
  for (const name of readdirSync(COUNTS).filter((each) => each.endsWith('.json')))
    coverageMap.merge(JSON.parse(readFileSync(join(COUNTS, name), 'utf8')) as CoverageMapData);
  const context = createContext({ dir: OUTPUT, coverageMap });
  for (const kind of ['lcov', 'text-summary'] as const) createReport(kind).execute(context);
  console.log(`Each file's lines are in ${OUTPUT}/lcov-report/index.html.`);
}

rmSync(OUTPUT, { recursive: true, force: true });
mkdirSync(COUNTS, { recursive: true });
const coverage = addCounters();
cpSync('dist', PLAIN_BUILD, { recursive: true });
try {
  buildCountedServer();
  process.exitCode = runTests(process.argv.slice(2));
} finally {
  cpSync(PLAIN_BUILD, 'dist', { recursive: true });
}
report(coverage);
for (const folder of [COUNTED_SOURCES, COUNTS, PLAIN_BUILD]) rmSync(folder, { recursive: true });
