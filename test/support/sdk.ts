import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { atEnd, scratch } from './cleanup';
import { ROOT, shell } from './process';

export const TSC = `${ROOT}/node_modules/.bin/tsc --strict --exactOptionalPropertyTypes --module nodenext --target es2022 --typeRoots ${ROOT}/node_modules/@types --types node`;

/** A project with the packed SDK installed. It is packed from a copy, since test files run side by side. */
export async function projectWithSdk() {
  const [copy, folder] = [scratch(), scratch()];
  await shell(`cp -r README.md *.json src ${copy}`, `${ROOT}/sdk`);
  await shell(`PATH=${ROOT}/node_modules/.bin:$PATH npm pack --pack-destination ${folder}`, copy);
  await shell(
    `echo '{"type":"module"}' > package.json && npm install --offline ./latchkey-sdk-*.tgz`,
    folder,
  );
  return folder;
}

export const readmeExample = (holding) =>
  [...readFileSync(`${ROOT}/sdk/README.md`, 'utf8').matchAll(/```[jt]s\n([^]*?)```/g)]
    .map(([, code]) => code)
    .find((code) => code.includes(holding));

export async function listen(handler) {
  const listener = createServer(handler).listen(0, '127.0.0.1');
  await once(listener, 'listening');
  atEnd(() => listener.close().closeAllConnections());
  return `http://127.0.0.1:${listener.address().port}`;
}
