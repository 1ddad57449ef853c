import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import { compression } from 'vite-plugin-compression2';

export default defineConfig(({ mode }) => ({
  base: './',
  resolve: { alias: { 'latchkey-sdk': fileURLToPath(new URL('../sdk/src/index.ts', import.meta.url)) } },
  plugins: mode === 'production' ? [compression({ include: /\.(js|css)$/ })] : [],
  build: {
    reportCompressedSize: false,
    // The libraries' licences ask to travel with their code.
    license: { fileName: 'licenses.md' },
    // "use client" means nothing without server components.
    rolldownOptions: { checks: { moduleLevelDirective: false, bundlerTimings: false } },
  },
}));
