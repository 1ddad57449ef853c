import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { type Contract, jsonSchemaOf, routesOf } from './contract.js';
import { modelsFile } from './models.js';
import { modulesFile } from './modules.js';
import { portable } from './portable.js';
import { publish } from './publish.js';
import { requestsFile } from './requests.js';
import { routesFile } from './routes.js';
import { generateSdk } from './sdk.js';
import { serializersFile } from './serializers.js';

const OUT = 'src/generated';
const HEADER = '// Generated from openapi/ by `npm run generate`. Do not edit.\n\n';

function bundle(): Contract {
  const redocly = 'node_modules/@redocly/cli/bin/cli.js';
  const env = { ...process.env, REDOCLY_TELEMETRY: 'off', REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true' };
  const json = execFileSync(process.execPath, [redocly, 'bundle', 'openapi/openapi.yaml', '--ext', 'json'], {
    env,
    stdio: 'pipe',
    encoding: 'utf8',
  });
  return JSON.parse(json) as Contract;
}

/** The schemas that the root file lists itself, since no route refers to them. */
function unroutedSchemas(): string[] {
  const listed = readFileSync('openapi/openapi.yaml', 'utf8').matchAll(/#\/schemas\/(\w+)/g);
  return [...listed].map(([, name = '']) => name);
}

async function write(file: string, code: string): Promise<void> {
  const filepath = `${OUT}/${file}`;
  writeFileSync(filepath, await format(HEADER + code, { ...(await resolveConfig(filepath)), filepath }));
}

const unrouted = unroutedSchemas();
const contract = publish(bundle(), unrouted);
const routes = routesOf(contract);
const tags = [...new Set(routes.map((route) => route.tags[0]))];
const requests = routes.map((route) => jsonSchemaOf(contract, route.requestBody));
const responses = routes.flatMap((route) =>
  Object.values(route.responses).map((body) => jsonSchemaOf(contract, body)),
);

rmSync(OUT, { recursive: true, force: true });
mkdirSync(`${OUT}/routes`, { recursive: true });
writeFileSync(`${OUT}/openapi.json`, `${JSON.stringify(portable(contract), null, 2)}\n`);
await write('models.ts', modelsFile(contract, [...responses, ...unrouted]));
await write('requests.ts', requestsFile(contract, requests));
await write(
  'serializers.ts',
  serializersFile(
    contract,
    routes.map((route) => jsonSchemaOf(contract, route.responses['200'])),
  ),
);
await write('modules.ts', modulesFile(tags));
for (const tag of tags) {
  await write(
    `routes/${tag}.ts`,
    routesFile(
      contract,
      tag,
      routes.filter((route) => route.tags[0] === tag),
    ),
  );
}
await generateSdk(contract, HEADER);
