// `write` records which sources dist/ and console/dist/ were built from. `check` fails if they have changed since.
// Plain JavaScript, because it runs before anything is compiled.
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const STAMP = 'dist/.built';
const FOLDERS = ['src', 'console/src', 'sdk/src'];
const FILES = [
  'nest-cli.json',
  'tsconfig.build.json',
  'console/index.html',
  'console/pass.html',
  'console/vite.config.ts',
];

function sourceDigest() {
  const sources = FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true })
      .filter((name) => /\.(tsx?|json|css|svg)$/.test(name))
      .map((name) => join(folder, name)),
  );
  const hash = createHash('sha256');
  for (const file of [...FILES, ...sources.sort()]) hash.update(file).update(readFileSync(file));
  return hash.digest('hex');
}

// An installed package has no sources to compare.
const isCurrent = () =>
  existsSync(STAMP) &&
  existsSync('console/dist/index.html') &&
  (!existsSync('src') || readFileSync(STAMP, 'utf8') === sourceDigest());

if (process.argv[2] === 'write') {
  // The compiler does not make the command executable.
  chmodSync('dist/cli/main.js', 0o755);
  writeFileSync(STAMP, sourceDigest());
} else {
  process.exitCode = isCurrent() ? 0 : 1;
}
