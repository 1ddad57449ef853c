import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig, type Plugin } from 'vite';
import { compression } from 'vite-plugin-compression2';

const pathOf = (file: string): string => fileURLToPath(new URL(file, import.meta.url));

const GUEST_SECTIONS = [
  'guest',
  'command',
  'hold',
  'keys',
  'ownPin',
  'refusal',
  'states',
  'terms',
  'time',
  'values',
  'verdict',
];

/** `en.json?guest` has only the sections that the guest's page uses, since all of them would not fit its size limit. */
const guestTexts: Plugin = {
  name: 'guest-texts',
  load: {
    filter: { id: /\.json\?guest$/ },
    handler(id) {
      const file = id.replace('?guest', '');
      this.addWatchFile(file);
      const texts = JSON.parse(readFileSync(file, 'utf8')) as Record<string, unknown>;
      const sections = Object.fromEntries(GUEST_SECTIONS.map((name) => [name, texts[name]]));
      return `export default ${JSON.stringify(sections)}`;
    },
  },
};

export default defineConfig(({ mode }) => ({
  base: './',
  resolve: { alias: { 'latchkey-sdk': pathOf('../sdk/src/index.ts') } },
  plugins: [guestTexts, mode === 'production' && compression({ include: /\.(js|css)$/ })],
  build: {
    reportCompressedSize: false,
    // The libraries' licences ask to travel with their code.
    license: { fileName: 'licenses.md' },
    rolldownOptions: {
      input: [pathOf('index.html'), pathOf('pass.html')],
      // "use client" means nothing without server components.
      checks: { moduleLevelDirective: false, bundlerTimings: false },
    },
  },
}));
