import { createClient } from '@hey-api/openapi-ts';

export async function generateSdk(contractFile: string): Promise<void> {
  await createClient({
    input: `./${contractFile}`,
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
