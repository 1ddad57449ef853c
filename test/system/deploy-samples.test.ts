// The samples that operators copy must fit the server. Neither nginx nor Docker runs here.
import { readFileSync } from 'node:fs';
import { ROOT } from '../support/process';

const read = (path) => readFileSync(`${ROOT}/${path}`, 'utf8');

test('the nginx sample lets through the largest body that any route takes', () => {
  const { paths } = JSON.parse(read('src/generated/openapi.json'));
  const largest = Math.max(...Object.values(paths).map(({ post }) => post?.['x-body-limit'] ?? 0));
  const [, megabytes] = /^ +client_max_body_size (\d+)m;/m.exec(read('docs/deploying.md')) ?? [];
  expect(largest).toBeGreaterThan(0);
  expect(Number(megabytes) * 2 ** 20).toBeGreaterThanOrEqual(largest);
});
