// A landlord lends a door for an afternoon. Start a server, then: npm run example [URL]
import { Latchkey, LatchkeyError, pages } from 'latchkey-sdk';

const baseUrl = process.argv[2] ?? 'http://127.0.0.1:8080';
const digits = (): string => String(Math.floor(Math.random() * 1e8)).padStart(8, '0');
const inHours = (hours: number): string => new Date(Date.now() + hours * 3_600_000).toISOString();

async function signUp(UserName: string): Promise<{ api: Latchkey; Phone: string }> {
  const api = new Latchkey({ baseUrl, language: 'en' });
  const account = { Phone: `139${digits()}`, Password: 'correct horse' };
  await api.register({ body: { ...account, UserName } });
  api.token = (await api.login({ body: account })).User.token;
  return { api, Phone: account.Phone };
}

const landlord = await signUp('Landlord');
const guest = await signUp('Guest');
const Mac = `door-${digits()}`;
const guestsPasscode = async (): Promise<string> =>
  (await guest.api.getMachine({ body: { MacList: { Mac } } })).MachineInfo.userPass || 'none';

await landlord.api.addMachine({
  body: { Machines: { Mac, MachineName: 'Front door', AdminPass: '480213', UserPass: '771904' } },
});
console.log(`Before approval, the guest's passcode: ${await guestsPasscode()}`);

const afternoon = { StartTime: inHours(-1), EndTime: inHours(3) };
await guest.api.applyForPermission({
  body: { ApplyDetail: { Mac, Permission: 4, Reason: 'Viewing', ...afternoon } },
});
for (const { id } of (await landlord.api.listPendingApplications({ body: {} })).Request) {
  await landlord.api.decideApplication({ body: { ShenQingId: id, Status: 1 } });
}
console.log(`After approval, the guest's passcode: ${await guestsPasscode()}`);

await guest.api.reportOperation({ body: { Mac, Action: 'Use' } });
await guest.api.reportOperation({ body: { Mac, Action: 'Stop' } });
for await (const page of pages((Cursor) =>
  landlord.api.listMachineLog({ body: { MacList: [{ Mac }], Limit: 1, Cursor } }),
)) {
  for (const entry of page.MachineLog)
    console.log(`Log: ${entry.User.userName} ${entry.action === '0' ? 'opened' : 'closed'} it`);
}

try {
  await guest.api.listMachineLog({ body: { MacList: [{ Mac }] } });
} catch (error) {
  if (!(error instanceof LatchkeyError)) throw error;
  console.log(`The guest asks for the log: ${String(error.ErrorCode)}`);
}

// The guest leaves early. They still know the passcode, so the landlord is asked to change it.
await landlord.api.updatePermission({
  body: { UserPermissionList: { Phone: guest.Phone, Mac, Permission: 5 } },
});
const { MachineInfo } = await landlord.api.getMachine({ body: { MacList: { Mac } } });
console.log(`After revoking, a change of passcode is due: ${String(MachineInfo.passcodeChangeDue)}`);
await landlord.api.updateMachine({ body: { MachineInfo: { Mac, UserPass: '305118' } } });
console.log(`In the end, the guest's passcode: ${await guestsPasscode()}`);
