// Notices by mail, against a real SMTP server on loopback.
import { simpleParser } from 'mailparser';
import { newId, PASSWORD } from '../../support/client';
import { enrol } from '../../support/otp';
import { startServer } from '../../support/server';
import { startSmtp } from '../../support/smtp';
import { eventually, MINUTE } from '../../support/wait';

const ENGLISH = { 'accept-language': 'en' };

let server, smtp;
beforeAll(async () => {
  smtp = await startSmtp();
  server = await startServer({ ...smtp.env, PUBLIC_URL: 'https://locks.example.com/door' });
});

const mailsTo = (address) => smtp.mails.filter(({ to }) => to.includes(address));
const nthMail = async (address, index) =>
  simpleParser((await eventually(() => mailsTo(address)[index], 'a mail')).text);
const waitingFor = ({ id }) => server.sql('SELECT dueAt FROM notices WHERE userId = ?', id);

async function codeFor(Email) {
  const index = mailsTo(Email).length;
  await server.sql('DELETE FROM verification_codes');
  await server.call('sendCode', { Email, Purpose: 'change' });
  const [code] = /\d{6}/.exec((await nthMail(Email, index)).text);
  smtp.mails.splice(smtp.mails.indexOf(mailsTo(Email)[index]), 1);
  return code;
}

async function ownerWithAddress(profile = {}, headers = ENGLISH) {
  const scene = await server.fixture({ MachineName: 'Front\r\nBcc: x@example.com' });
  const Email = `${newId()}@example.com`;
  const proof = { NewEmail: Email, Password: PASSWORD, Code: await codeFor(Email) };
  await scene.owner.call('updateProfile', { ...proof, ...profile }, headers);
  return { ...scene, Email };
}

test('pushes that ask something share one mail, in which names stay text', async () => {
  const { owner, guest, Mac, Email } = await ownerWithAddress({ NotifyByEmail: true });
  const odd = await server.user({ UserName: '<a href="x">{machine}</a>\nVisit evil.example' });
  await Promise.all([odd.apply(Mac), guest.apply(Mac)]);

  const mail = await nthMail(Email, 0);
  expect(mail).toMatchObject({ subject: 'Latchkey: something needs your attention', html: false });
  expect(mail.headers.has('bcc')).toBe(false);
  expect(mail.text.split('\n')).toEqual(
    expect.arrayContaining([
      '“<a href="x">{machine}</a> Visit evil.example” is asking for access to “Front Bcc: x@example.com”.',
      '“测试” is asking for access to “Front Bcc: x@example.com”.',
      'https://locks.example.com/door/console/',
    ]),
  );

  await owner.grant(guest, Mac, 3);
  await owner.update(guest, Mac, 5);
  await eventually(
    async () => (await waitingFor(owner))[0]?.dueAt > Date.now() + MINUTE,
    'the notice to be put off',
  );
  expect(mailsTo(Email)).toHaveLength(1);
  await server.sql(
    'UPDATE outbox SET createdAt = createdAt - ? WHERE lane = ?',
    5 * MINUTE,
    `notices:${owner.id}`,
  );
  await server.sql('UPDATE notices SET dueAt = 0 WHERE userId = ?', owner.id);
  const { text } = await nthMail(Email, 1);
  expect(text).toContain(`/console/door?mac=${encodeURIComponent(Mac)}&tab=passcodes`);
  expect(text).not.toContain('-secret');
});

test('a new key, a transfer, a deletion and the second factor are mailed without being asked for', async () => {
  const { owner, guest, Mac, Email } = await ownerWithAddress({}, {});
  await guest.apply(Mac);
  expect(await waitingFor(owner)).toEqual([]);
  const key = await owner.key('write');
  const first = await nthMail(Email, 0);
  expect(first.text).toContain('API密钥“script”');
  expect(first.text).not.toContain(key.token);

  await key.call('transferMachine', { Mac, UserList: { UserId: guest.id } });
  await key.call('deleteMachines', { Machines: { Mac: await owner.addMachine() } });
  await eventually(async () => (await waitingFor(owner)).length === 0, 'the mails to be written');
  await server.drained();
  const texts = await Promise.all(mailsTo(Email).map(async ({ text }) => (await simpleParser(text)).text));
  expect(texts.join()).toMatch(/已转让给“测试”[^]*“前门”已被删除/);

  await enrol(owner, { Code: await codeFor(Email) });
  expect((await nthMail(Email, texts.length)).text).toContain('已开启两步验证');
});

test('an address hears that it was removed, and that its account was deleted', async () => {
  const [moved, deleted] = [await ownerWithAddress(), await ownerWithAddress()];
  await moved.owner.call('updateProfile', { Clear: ['Email'], Password: PASSWORD });
  expect((await nthMail(moved.Email, 0)).text).toContain('This address was removed');
  await deleted.owner.call('transferMachine', { Mac: deleted.Mac, UserList: { UserId: deleted.guest.id } });
  await nthMail(deleted.Email, 0);
  await deleted.owner.call('deleteAccount', { Password: PASSWORD });
  expect((await nthMail(deleted.Email, 1)).text).toContain('Your account was deleted');
});

test('an address that nobody has proved gets nothing', async () => {
  const user = await server.user({ RegisterType: 1, Email: `${newId()}@example.com` });
  expect(await user.outcome('updateProfile', { NotifyByEmail: true })).toBe('mail_not_available');
  await user.key('read');
  expect(await waitingFor(user)).toEqual([]);
});
