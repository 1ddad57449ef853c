// The samples that operators copy must fit the server. Neither nginx nor Docker runs here.
import { readFileSync } from 'node:fs';
import { ROOT, shell } from '../support/process';

const read = (path) => readFileSync(`${ROOT}/${path}`, 'utf8');

test('the nginx sample lets through the largest body that any route takes', () => {
  const { paths } = JSON.parse(read('src/generated/openapi.json'));
  const largest = Math.max(...Object.values(paths).map(({ post }) => post?.['x-body-limit'] ?? 0));
  const [, megabytes] = /^ +client_max_body_size (\d+)m;/m.exec(read('docs/operators/deploying.md')) ?? [];
  expect(largest).toBeGreaterThan(0);
  expect(Number(megabytes) * 2 ** 20).toBeGreaterThanOrEqual(largest);
});

test.each(['api', 'worker'])("Compose's %s has the folder in which the docs put the push keys", (service) => {
  const compose = read('compose.yaml');
  const [shared] = /^x-latchkey: &latchkey\n( .*\n)+/m.exec(compose);
  const [own] = new RegExp(`^  ${service}:\\n(    .*\\n)+`, 'm').exec(compose);
  expect(shared).toContain("volumes: ['./keys:/keys:ro']");
  expect(own).toContain('<<: *latchkey');
  // A service's own list would replace the shared one.
  expect(own).not.toContain('volumes:');
  for (const setting of ['FCM_SERVICE_ACCOUNT_FILE', 'APNS_KEY_FILE'])
    expect(read('docs/operators/deploying.md')).toContain(`\n${setting}=/keys/`);
});

test('git ignores that folder', async () => {
  expect(await shell('git check-ignore keys/apns.p8', ROOT)).toBe('keys/apns.p8\n');
});
