import { randomBytes } from 'node:crypto';
import { assertAnswer, operation } from './contract';

export const PASSWORD = 'correct horse';
export const WEB_HEADER = { 'x-latchkey-web': '1' };

/** Those that the operation requires. */
export const headersOf = (id) => (id === 'startWebSession' ? WEB_HEADER : {});

let lastPhone = 0;
/** By worker and millisecond. Among a run's thousands of users, two random phones would too often be the same. */
export function newPhone() {
  lastPhone = Math.max(lastPhone + 1, Date.now());
  return `13${(process.env.JEST_WORKER_ID ?? 0) % 10}${String(lastPhone).slice(-8)}`;
}

export const newId = () => randomBytes(16).toString('hex');
export const newMac = () => `A0:${randomBytes(5).toString('hex').toUpperCase().match(/../g).join(':')}`;

/** Calls operations by id, and holds every answer to the contract. */
export class Client {
  constructor(url, token = undefined) {
    this.url = url;
    this.token = token;
  }

  /** `body` may be text or bytes, to send it as it is. Returns the answer with its HTTP status as `http`. */
  async try(id, body = {}, headers = {}) {
    const described = operation(id);
    const isRaw = typeof body === 'string' || Buffer.isBuffer(body);
    const response = await fetch(this.url + described.path, {
      method: described.method,
      headers: {
        'content-type': 'application/json',
        ...(this.token && { authorization: `Bearer ${this.token}` }),
        ...headersOf(id),
        ...(this.cookie && { ...WEB_HEADER, cookie: this.cookie }),
        ...headers,
      },
      body: described.method === 'GET' ? undefined : isRaw ? body : JSON.stringify(body),
    });
    const text = Buffer.from(await response.arrayBuffer()).toString();
    const isCsv = response.headers.get('content-type').startsWith('text/csv');
    const answer = isCsv ? {} : JSON.parse(text);
    if (!isCsv) assertAnswer(described, response.status, answer);
    return Object.defineProperties(answer, {
      http: { value: response.status },
      text: { value: text },
      headers: { value: response.headers },
    });
  }

  async call(id, body, headers) {
    const answer = await this.try(id, body, headers);
    if (answer.http !== 200) throw new Error(`${id} was refused: ${answer.text}`);
    return answer;
  }

  /** `ok`, or the ErrorCode. */
  async outcome(id, body, headers) {
    return outcomeOf(await this.try(id, body, headers));
  }

  async user(fields = {}) {
    const account = { Phone: newPhone(), Password: PASSWORD, ...fields };
    await this.call('register', { UserName: '测试', ...account });
    const cid = newId();
    const { User } = await this.call('login', { ...account, PushToken: cid });
    return Object.assign(new Person(this.url, User.token), { id: User.id, phone: User.phone, cid });
  }

  /** An owner, their machine, and a user with no tie to it. */
  async fixture(machine = {}) {
    const [owner, guest] = await Promise.all([this.user(), this.user()]);
    return { owner, guest, Mac: await owner.addMachine(machine) };
  }
}

export const outcomeOf = (answer) => answer.ErrorCode ?? 'ok';

/** How often each outcome occurs. */
export const tally = (outcomes) =>
  outcomes.reduce((counts, outcome) => ({ ...counts, [outcome]: (counts[outcome] ?? 0) + 1 }), {});

const must = async (outcome) => expect(await outcome).toBe('ok');

export class Person extends Client {
  /** The same user through another server or with another token. */
  with(change) {
    return Object.assign(new Person(), this, change);
  }

  async addMachine(fields = {}) {
    const Machines = {
      Mac: newMac(),
      MachineName: '前门',
      AdminPass: 'admin-secret',
      UserPass: 'user-secret',
      ...fields,
    };
    return (await this.call('addMachine', { Machines })).Machine.macAddress;
  }

  tryGrant(to, Mac, Permission, more = {}, headers = {}) {
    return this.outcome(
      'grantPermission',
      { UserList: { Phone: to.phone, Mac, Permission, ...more } },
      headers,
    );
  }

  tryUpdate(to, Mac, Permission, more = {}) {
    return this.outcome('updatePermission', {
      UserPermissionList: { Phone: to.phone, Mac, Permission, ...more },
    });
  }

  grant(...args) {
    return must(this.tryGrant(...args));
  }

  update(...args) {
    return must(this.tryUpdate(...args));
  }

  async apply(Mac, more = {}) {
    return (await this.call('applyForPermission', { ApplyDetail: { Mac, Permission: 3, ...more } }))
      .ApplyDetail.id;
  }

  decide(ShenQingId, Status) {
    return this.outcome('decideApplication', { ShenQingId, Status });
  }

  async invite(Mac, more = {}) {
    return (await this.call('createInvitation', { Invitation: { Mac, Permission: 4, ...more } })).Invitation;
  }

  /** `file` is text or bytes. */
  importSheet(what, file, more = {}, headers = { 'accept-language': 'en' }) {
    return this.try(`import${what}`, { File: Buffer.from(file).toString('base64'), ...more }, headers);
  }

  /** Its id. */
  async group(macs, more = {}) {
    const Group = { Name: 'Stairway B', Permission: 3, MacList: macs.map((Mac) => ({ Mac })), ...more };
    return (await this.call('createGroup', { Group })).Group.id;
  }

  editGroup(GroupId, { macs, ...fields }) {
    return this.try('updateGroup', { Group: { GroupId, MacList: macs?.map((Mac) => ({ Mac })), ...fields } });
  }

  addMember(GroupId, user, more = {}) {
    return this.try('addGroupMembers', { GroupId, Members: [{ Phone: user.phone, ...more }] });
  }

  removeMember(GroupId, user) {
    return this.try('removeGroupMembers', { GroupId, Members: [{ Phone: user.phone }] });
  }

  async members(GroupId) {
    return (await this.call('listGroupMembers', { GroupId })).Members;
  }

  /** The level at each machine, now. */
  levels(...macs) {
    return Promise.all(macs.map(async (Mac) => (await this.call('checkAccess', { Mac })).Access.level));
  }

  accept({ code }) {
    return this.outcome('acceptInvitation', { Code: code });
  }

  report(Mac, Action = 'Use', more = {}) {
    return this.call('reportOperation', { Mac, Action, ...more });
  }

  adjust(user, Mac, Amount, more = {}, headers = {}) {
    return this.try(
      'adjustCredit',
      { Mac, UserList: { UserId: user.id }, Amount, Reason: '现金', ...more },
      headers,
    );
  }

  /** Its closure. */
  async close(Mac, more = {}) {
    return (await this.call('closeMachine', { MacList: [{ Mac }], ...more })).Holds[0];
  }

  reserve(Mac, StartTime, EndTime) {
    return this.try('reserveMachine', { Mac, StartTime, EndTime });
  }

  async holds(Mac, more = {}) {
    return (await this.call('listHolds', { MacList: [{ Mac }], ...more })).Holds;
  }

  change(Mac, fields) {
    return this.call('updateMachine', { MachineInfo: { Mac, ...fields } });
  }

  async machine(Mac) {
    return (await this.call('getMachine', { MacList: { Mac } })).MachineInfo;
  }

  passcodes(Mac) {
    return this.machine(Mac).then(({ adminPass, userPass }) => [adminPass, userPass].filter(Boolean));
  }

  async records(Mac = 'All') {
    return (await this.call('listMyPermissions', { MacList: [{ Mac }] })).PermissionDetail;
  }

  async log(Mac = 'All') {
    return (await this.call('listMachineLog', { MacList: [{ Mac }] })).MachineLog;
  }

  async audit(Mac = 'All') {
    return (await this.call('listAuditLog', { MacList: [{ Mac }] })).AuditLog;
  }

  async usage(Mac = 'All') {
    return (await this.call('listMyUsage', { MacList: [{ Mac }] })).Usage;
  }

  async balance(Mac) {
    return (await this.records(Mac))[0].Balance;
  }

  async messages(Action) {
    return (await this.call('listMessages')).Messages.map(({ payload }) => payload).filter(
      (push) => push.Action === Action,
    );
  }

  /** The same user in a new web session. */
  async onWeb(headers = {}) {
    const answer = await new Client(this.url).call(
      'startWebSession',
      { Phone: this.phone, Password: PASSWORD },
      headers,
    );
    return this.with({ token: undefined, cookie: answer.headers.get('set-cookie').split(';')[0] });
  }

  async key(Scope) {
    return this.with({
      token: (await this.call('createApiKey', { Password: PASSWORD, Name: 'script', Scope })).ApiKey.key,
    });
  }
}
