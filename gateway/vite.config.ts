import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

// One file with the SDK inside, so that the package depends on nothing of this repository.
export default defineConfig({
  resolve: { alias: { 'latchkey-sdk': fileURLToPath(new URL('../sdk/src/index.ts', import.meta.url)) } },
  build: { ssr: 'src/main.ts', target: 'node20' },
});
