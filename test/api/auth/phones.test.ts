import { newPhone, PASSWORD } from '../../support/client';
import { sharedServer } from '../../support/server';

const server = sharedServer();

function germanNumber() {
  const line = `151${newPhone().slice(-8)}`;
  return [`+49 ${line}`, `+49 (0)${line}`, `0049 ${line}`, `0049 0${line}`];
}
const compact = (spelling) => spelling.replace(/[ ()]/g, '');
const register = (Phone) => server.try('register', { Phone, Password: PASSWORD, UserName: 'Ute' });
const loginId = async (Phone) => (await server.call('login', { Phone, Password: PASSWORD })).User.id;

test('a number abroad is one account in all its spellings, everywhere', async () => {
  const spellings = germanNumber();
  const { User } = await register(spellings[1]);
  expect(User.phone).toBe(compact(spellings[0]));
  const { owner, Mac } = await server.fixture();
  const user = owner.with({
    token: (await server.call('login', { Phone: spellings[2], Password: PASSWORD })).User.token,
  });
  for (const Phone of spellings) {
    expect(await register(Phone)).toMatchObject({ ErrorCode: 'phone_taken' });
    expect(await user.outcome('listMessages', { Phone })).toBe('ok');
    await owner.grant({ phone: Phone }, Mac, 3);
    expect(
      await owner.call('listMachinePermissions', { MacList: [{ Mac }], PhoneList: { Phone } }),
    ).toMatchObject({
      PermissionDetail: [{ User: { id: User.id } }],
    });
  }
});

test('accounts that were stored as typed go on working, each under its own spelling', async () => {
  const [plain, withZero, dialled] = germanNumber();
  const storedAs = async (spelling) => {
    const { id } = await server.user();
    await server.sql('UPDATE users SET phone = ? WHERE id = ?', compact(spelling), id);
    return id;
  };
  const first = await storedAs(withZero);
  expect(await register(plain)).toMatchObject({ ErrorCode: 'phone_taken' });
  expect(await loginId(dialled)).toBe(first);
  const others = [await storedAs(plain), await storedAs(dialled)];
  expect([await loginId(withZero), await loginId(plain), await loginId(dialled)]).toEqual([first, ...others]);
});

test.each(['007', '0012345', '+390612345678', '+13185550123', '13185550123'])(
  '%s is stored as it is',
  async (Phone) => {
    expect(await register(Phone)).toMatchObject({ User: { phone: Phone } });
  },
);
