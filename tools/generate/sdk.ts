import { readFileSync, writeFileSync } from 'node:fs';
import { createClient } from '@hey-api/openapi-ts';
import { type Contract, type Route, routesOf } from './contract.js';
import { sdkPatches } from './sdk-patches.js';

const OUT = 'sdk/src/generated';

/** What the SDK's hand-written part needs to know of the contract. */
function contractFile(contract: Contract): string {
  const pushes = Object.keys(contract.components.schemas).filter((name) => name.endsWith('Push'));
  const downloads = routesOf(contract).filter(({ responses }) => responses['200']?.content?.['text/csv']);
  const reports = routesOf(contract).filter(({ tags }) => tags.includes('reports'));
  const pathsOf = (routes: Route[]): string => routes.map(({ path }) => `'${path}'`).join(', ');
  return `import type { ${pushes.join(', ')} } from './types.gen.js';

/** Any push. \`Action\` tells which. */
export type Push = ${pushes.join(' | ')};

/** The routes that answer with CSV in place of the envelope. */
export const DOWNLOADS: readonly string[] = [${pathsOf(downloads)}];

/** The routes that take reports, which an \`EventId\` makes safe to repeat. */
export const REPORTS: readonly string[] = [${pathsOf(reports)}];
`;
}

export async function generateSdk(contract: Contract, header: string): Promise<void> {
  await createClient({
    input: JSON.parse(JSON.stringify(contract)) as Record<string, unknown>,
    output: { path: OUT, importFileExtension: '.js' },
    logs: { level: 'silent', file: false },
    plugins: [
      '@hey-api/typescript',
      { name: '@hey-api/client-fetch', throwOnError: true },
      {
        name: '@hey-api/sdk',
        responseStyle: 'data',
        operations: { strategy: 'single', containerName: 'Operations' },
      },
    ],
  });
  writeFileSync(`${OUT}/contract.gen.ts`, header + contractFile(contract));
  for (const { file, find, replace } of sdkPatches(contract)) {
    const code = readFileSync(`${OUT}/${file}`, 'utf8');
    if (!find.test(code)) throw new Error(`${OUT}/${file} no longer holds ${String(find)}`);
    writeFileSync(`${OUT}/${file}`, code.replace(find, replace));
  }
}
