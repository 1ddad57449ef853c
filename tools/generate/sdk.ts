import { createClient } from '@hey-api/openapi-ts';
import type { Contract } from './contract.js';

export async function generateSdk(contract: Contract): Promise<void> {
  await createClient({
    input: JSON.parse(JSON.stringify(contract)) as Record<string, unknown>,
    output: { path: 'sdk/src/generated', importFileExtension: '.js' },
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
}
