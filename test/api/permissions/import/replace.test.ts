import { adminOf, building } from '../../../support/buildings';
import { newPhone } from '../../../support/client';
import { sharedServer } from '../../../support/server';
import { importRow, importRows, mayEnter } from './sheets';

const server = sharedServer();
const REPLACE = { Replace: true };

async function twoFlats() {
  const { owner, front, back, GroupId } = await building(server);
  const wrong = await owner.addMachine({ MachineName: 'Flat 12' });
  const right = await owner.addMachine({ MachineName: 'Flat 21' });
  return { owner, front, back, GroupId, wrong, right, tenant: await server.user() };
}

test("doors that a person's rows no longer name are listed on their first row, and stay", async () => {
  const { owner, tenant, front, back, wrong, right } = await twoFlats();
  const Phone = tenant.phone;
  await importRow(owner, { Phone, Door: `Stairway B;${wrong}` });
  const answer = await owner.importSheet('People', `Phone,Door\n${Phone},${right}\n${Phone},${front}`);
  expect(answer.Rows[0]).toMatchObject({ stillHas: [back, wrong], stillInGroups: ['Stairway B'] });
  expect(answer.Rows[1].stillHas).toBeUndefined();
  expect(answer.Machines).toContainEqual({ Mac: wrong, MachineName: 'Flat 12' });
  expect(await tenant.levels(back, wrong)).toEqual([3, 3]);
});

test('Replace ends and forgets them, and touches nobody who is not in the file', async () => {
  const { owner, tenant, front, GroupId, wrong, right } = await twoFlats();
  const neighbour = await server.user();
  const row = { Phone: tenant.phone, Door: `Stairway B;${wrong}` };
  await importRows(owner, [row, { ...row, Phone: neighbour.phone }]);
  await importRow(owner, { ...row, Door: right }, { ...REPLACE, DryRun: true });
  expect(await tenant.levels(front, wrong, right)).toEqual([3, 3, 5]);

  expect((await importRow(owner, { ...row, Door: right }, REPLACE)).status).toBe('changed');
  expect(await tenant.levels(front, wrong, right)).toEqual([5, 5, 3]);
  expect((await owner.members(GroupId)).map(({ User }) => User.id)).not.toContain(tenant.id);
  expect(await neighbour.levels(front, wrong)).toEqual([3, 3]);
  expect(await importRow(owner, { ...row, Door: right }, REPLACE)).not.toHaveProperty('stillHas');

  await importRow(owner, row);
  expect(await tenant.levels(front, wrong)).toEqual([3, 3]);
});

test("Replace leaves what a grant, or another manager's import, gave", async () => {
  const { owner, tenant, front, GroupId, wrong, right } = await twoFlats();
  const caretaker = await adminOf(server, owner, [wrong]);
  const Phone = tenant.phone;
  await owner.addMember(GroupId, tenant);
  await importRow(caretaker, { Phone, Door: wrong });
  await importRow(owner, { Phone, Door: `Stairway B;${wrong}`, Until: '2090-1-1' });
  expect(await importRow(owner, { Phone, Door: right }, REPLACE)).not.toHaveProperty('stillHas');
  expect(await tenant.levels(front, wrong)).toEqual([3, 3]);
});

test('Replace takes a door out of an open link, and revokes a link that has nothing left', async () => {
  const { owner, tenant, wrong, right } = await twoFlats();
  const rows = [newPhone(), newPhone()].map((Phone) => ({ Phone, Door: wrong }));
  const [corrected, emptied] = await importRows(owner, rows);
  const later = [
    { ...rows[0], Door: right },
    { ...rows[1], Door: right, Until: '2020-1-1' },
  ];
  expect(await importRows(owner, later, REPLACE)).toMatchObject(Array(2).fill({ stillHas: [wrong] }));
  expect(await tenant.accept(emptied)).toBe('invitation_dead');
  expect(await tenant.accept(corrected)).toBe('ok');
  expect(await tenant.levels(wrong, right)).toEqual([5, 3]);
});

test('Replace reaches what a link gave', async () => {
  const { owner, tenant, front, wrong, right } = await twoFlats();
  const Phone = newPhone();
  await tenant.accept(await importRow(owner, { Phone, Door: `Stairway B;${wrong}` }));
  await importRow(owner, { Phone, Door: right }, REPLACE);
  expect(await tenant.levels(front, wrong, right)).toEqual([5, 5, 3]);
});

test('Replace is refused where the caller may not end the key', async () => {
  const { owner, tenant, wrong, right } = await twoFlats();
  const caretaker = await adminOf(server, owner, [wrong, right]);
  await importRow(caretaker, { Phone: tenant.phone, Door: wrong });
  await owner.grant(tenant, wrong, 2, { Additive: true });
  const row = await importRow(caretaker, { Phone: tenant.phone, Door: right }, REPLACE);
  expect(row.ErrorCode).toBe('target_too_strong');
  expect(await mayEnter(tenant, right)).toBe(false);
});

test("one typo in a column of rooms does not end everyone's flat", async () => {
  const { owner, tenant, wrong } = await twoFlats();
  const file = `Phone,Group,Room\n${tenant.phone},Stairway B,Flat 12`;
  await owner.importSheet('People', file);
  const answer = await owner.importSheet('People', `${file}\n${newPhone()},Stairway B,Flta 21`, REPLACE);
  expect(answer.Warnings).toMatchObject([{ code: 'skipped_rooms', Msg: expect.stringContaining('row 3') }]);
  expect(await mayEnter(tenant, wrong)).toBe(true);
});

test("nor does it end that tenant's own", async () => {
  const { owner, tenant, wrong } = await twoFlats();
  const file = `Phone,Group,Room\n${newPhone()},Stairway B,Flat 21\n${tenant.phone},Stairway B,`;
  await owner.importSheet('People', `${file}Flat 12`);
  await owner.importSheet('People', `${file}Flta 12`, REPLACE);
  expect(await mayEnter(tenant, wrong)).toBe(true);
});

test('a link that is made again while rooms are not read gets its flat once the typo is mended', async () => {
  const { owner, tenant, wrong } = await twoFlats();
  const file = `Phone,Group,Room\n${newPhone()},Stairway B,Flat 12\n${newPhone()},Stairway B,`;
  await owner.importSheet('People', file);
  const { Rows } = await owner.importSheet('People', `${file}Flta 21`, { NewCodes: true });
  await owner.importSheet('People', `${file}Flat 21`);
  await tenant.accept(Rows[0]);
  expect(await mayEnter(tenant, wrong)).toBe(true);
});
