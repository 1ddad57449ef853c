// Compiles src/ into dist/. With --if-stale it does so only when a source changed since the last build.
// Plain JavaScript, because it runs before anything is compiled.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const STAMP = 'dist/.built';

function sourceDigest() {
  const sources = readdirSync('src', { recursive: true }).filter((name) => /\.(ts|json)$/.test(name));
  const hash = createHash('sha256').update(readFileSync('tsconfig.build.json'));
  for (const name of sources.sort()) hash.update(name).update(readFileSync(join('src', name)));
  return hash.digest('hex');
}

// An installed package has no sources to compare.
const isCurrent = () =>
  existsSync(STAMP) && (!existsSync('src') || readFileSync(STAMP, 'utf8') === sourceDigest());

if (!process.argv.includes('--if-stale') || !isCurrent()) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  rmSync('dist', { recursive: true, force: true });
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json'], { stdio: 'inherit' });
  chmodSync('dist/cli/main.js', 0o755);
  writeFileSync(STAMP, sourceDigest());
}
