import { signAliyunCall } from '../../src/auth/codes/aliyun-signature';
import { backOff } from '../../src/platform/outbox/courier';
import { judge } from '../../src/push/providers/getui-answers';
import { areAllPublic, isAcceptableUrl, isPublicAddress } from '../../src/platform/network/public-address';
import { nextGap } from '../../src/push/webhooks/retry-plan';
import { sendWebhook } from '../../src/push/webhooks/send-webhook';
import { startReceiver } from '../support/stand-ins';

test("the signature is that of Aliyun's published vector", () => {
  const call = {
    host: 'ecs.cn-shanghai.aliyuncs.com',
    action: 'RunInstances',
    version: '2014-05-26',
    query: { RegionId: 'cn-shanghai', ImageId: 'win2019_1809_x64_dtc_zh-cn_40G_alibase_20230811.vhd' },
    date: new Date('2023-10-26T10:22:32Z'),
    nonce: '3156853299f313e23d1673dc12e1703d',
  };
  expect(signAliyunCall(call, 'YourAccessKeyId', 'YourAccessKeySecret').headers.authorization).toBe(
    'ACS3-HMAC-SHA256 Credential=YourAccessKeyId,SignedHeaders=host;x-acs-action;x-acs-content-sha256;x-acs-date;x-acs-signature-nonce;x-acs-version,' +
      'Signature=06563a9e1b43f5dfe96b81484da74bceab24a1d853912eee15083a6f0f3283c0',
  );
  expect(signAliyunCall({ ...call, query: { a: "(x y)*!'~" } }, '', '').query).toBe(
    'a=%28x%20y%29%2A%21%27~',
  );
});

test('pushes back off from 1 s to 60 s, and wait a minute for each of GeTui’s limits', () => {
  expect([0, 1, 2, 5, 6, 2000].map(backOff)).toEqual([1000, 2000, 4000, 32_000, 60_000, 60_000]);
  for (const code of [10003, 10005, 30009])
    expect(judge({ status: 403, code })).toMatchObject({ state: 'retry', afterMs: 60_000 });
  for (const code of [301, 10002, 30005, 404, 405])
    expect(judge({ status: 403, code })).toMatchObject({ state: 'retry', needsOperator: true });
});

test('webhooks respect Retry-After, up to a day', () => {
  const waits = [undefined, '120', new Date(90_000).toUTCString(), 'soon', '9999999'].map((retryAfter) =>
    nextGap(0, retryAfter, 0, 1),
  );
  expect(waits).toEqual([6000, 120_000, 90_000, 6000, 86_400_000]);
});

describe('the private-address guard, as a pure function', () => {
  const IPV4 = [
    '0.0.0.0',
    '10.1.2.3',
    '100.100.100.200',
    '127.0.0.1',
    '169.254.169.254',
    '172.16.0.1',
    '192.168.1.1',
    '192.0.0.8',
    '198.18.0.1',
    '224.0.0.1',
    '255.255.255.255',
  ];
  const IPV6 = [
    '::',
    '::1',
    'fe80::1',
    'fd00::1',
    'fec0::1',
    'ff02::1',
    '::ffff:10.0.0.1',
    '::10.0.0.1',
    '64:ff9b::a00:1',
    '2002:a00:1::',
    '2001::1',
    '2001:db8::1',
  ];

  test.each([...IPV4, ...IPV6, 'example.com'])('%s is not public', (address) => {
    expect(isPublicAddress(address)).toBe(false);
  });

  test('public addresses pass, but not beside a private one', () => {
    const all = (...addresses) => areAllPublic(addresses.map((address) => ({ address })));
    expect(all('93.184.215.14', '2606:4700::1')).toBe(true);
    expect(all('93.184.215.14', '10.0.0.1')).toBe(false);
    expect(all()).toBe(false);
  });

  test.each([
    'http://example.com/',
    'https://2130706433/',
    'https://0x7f.1/',
    'https://[::ffff:7f00:1]/',
    'https://a.localhost./',
    'https://u:p@example.com/',
    'file:///etc/passwd',
    'example.com',
  ])('%s is refused', (url) => {
    expect(isAcceptableUrl(url, false)).toBe(false);
  });
});

describe('the guard, against a loopback server', () => {
  const delivery = (url) => ({
    url,
    secret: `whsec_${Buffer.alloc(32).toString('base64')}`,
    id: 'msg_1',
    body: '{}',
  });
  const loopback = () => jest.fn(async () => [{ address: '127.0.0.1', family: 4 }]);

  test('a name that resolves to it is refused', async () => {
    const { port } = await startReceiver();
    await expect(sendWebhook(delivery(`https://hooks.invalid:${port}/`), false, loopback())).rejects.toThrow(
      'not a public HTTPS address',
    );
  });

  test('the connection goes to the address that was checked, with no second lookup', async () => {
    const [{ port, requests }, resolve] = [await startReceiver(), loopback()];
    expect(await sendWebhook(delivery(`http://hooks.invalid:${port}/`), true, resolve)).toMatchObject({
      status: 200,
    });
    expect(requests[0].headers.host).toBe(`hooks.invalid:${port}`);
    expect(resolve.mock.calls.length).toBe(1);
  });
});
