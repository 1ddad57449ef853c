import { readFileSync } from 'node:fs';
import { ROOT } from '../support/process';

const enginesOf = (folder) => JSON.parse(readFileSync(`${ROOT}/${folder}/package.json`, 'utf8')).engines;

// It leaves out Node 21, 23 and the first releases of 22 and 24, which "20.19 or later" would promise.
test('the package asks for the versions of Node that TypeORM runs on', () => {
  expect(enginesOf('.').node).toBe(enginesOf('node_modules/typeorm').node);
});
