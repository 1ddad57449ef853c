// A small building with a history, made through the API alone.
import { randomBytes } from 'node:crypto';
import { type Grant, Latchkey, type OperationReport } from '../../sdk/src/index.js';
import { MINUTE } from '../../src/platform/values/duration.js';
import { isoTime } from '../../src/platform/values/format-time.js';
import { letHolidayFlat } from './holiday-flat.js';
import { type Habit, Month, sendInOrder } from './month.js';
import { NAMES, type Names } from './names.js';

export interface Login {
  Phone: string;
  Password: string;
}

export interface Sample {
  manager: Login;
  tenant: Login;
  invitationCode: string;
  passCode: string;
}

type Person = Login & { api: Latchkey };

const FLATS = ['1A', '1B', '2A', '2B', '3A', '3B'];
const [USER, GUEST] = [3, 4];

const macOf = (number: number): string => `98:7B:F3:5A:62:${String(10 + number)}`;
export const [STREET, WASHER, BIKES, ROOF, BOILER] = [macOf(0), macOf(1), macOf(2), macOf(3), macOf(4)];
const flatMac = (index: number): string => macOf(10 + index);

export const sampleSettings = (TIME_ZONE: string): Record<string, string> => ({
  TIME_ZONE,
  // The holiday flat's calendar is on loopback.
  CALENDAR_ALLOW_PRIVATE: 'true',
  OPEN_CALLS_PER_MINUTE: '100000',
});

class Building {
  private readonly password = randomBytes(4).toString('hex');
  private readonly phones: Parameters<typeof sendInOrder>[0] = [];
  private accounts = 0;

  constructor(
    private readonly url: string,
    private readonly names: Names,
    private readonly month: Month,
  ) {}

  async fill(): Promise<Sample> {
    const office = await this.account(this.names.manager);
    await this.addDoors(office);
    const tenants = await this.moveIn(office);
    await this.hire(office);
    await sendInOrder(this.phones);
    const invitationCode = await this.leaveWork(office, tenants);
    await this.planWashes(office, tenants);
    const passCode = await letHolidayFlat(office.api, STREET, this.names, this.month);
    const [tenant = office] = tenants;
    const loginOf = ({ Phone, Password }: Login): Login => ({ Phone, Password });
    return { manager: loginOf(office), tenant: loginOf(tenant), invitationCode, passCode };
  }

  private async account(UserName: string): Promise<Person> {
    const login = { Phone: String(13_800_138_000 + this.accounts++), Password: this.password };
    const api = new Latchkey({ baseUrl: this.url, language: 'en', retries: 0 });
    await api.register({ body: { ...login, UserName } });
    api.token = (await api.login({ body: login })).User.token;
    return { ...login, api };
  }

  private grant(office: Person, { Phone }: Person, grant: Grant): Promise<unknown> {
    return office.api.grantPermission({ body: { UserList: { Phone, ...grant } } });
  }

  private report({ api }: Person, reports: OperationReport[]): void {
    const send = async (Operations: OperationReport[]): Promise<void> => {
      const { Results } = await api.reportOperations({ body: { Operations } });
      const refused = Results.find(({ Status }) => Status !== 'recorded');
      if (refused) throw new Error(`A sample report was refused: ${JSON.stringify(refused)}`);
    };
    this.phones.push({ reports, send });
  }

  private async addDoors({ api }: Person): Promise<void> {
    const { names } = this;
    const doors = [
      ...FLATS.map((flat, index) => [flatMac(index), names.flat(flat)] as const).reverse(),
      ...([
        [BOILER, names.boiler],
        [ROOF, names.roof],
        [BIKES, names.bikes],
        [WASHER, names.washer],
        [STREET, names.street],
      ] as const),
    ];
    for (const [index, [Mac, MachineName]] of doors.entries()) {
      const passcodes = {
        UserPass: String(204_817 + index * 61_379),
        AdminPass: String(990_213 - index * 41_113),
      };
      const price = Mac === WASHER && { HourlyRate: 6, MaxUseMinutes: 180, MaxReserveMinutes: 120 };
      await api.addMachine({ body: { Machines: { Mac, MachineName, ...passcodes, ...price } } });
    }
  }

  private async moveIn(office: Person): Promise<Person[]> {
    const { names, month } = this;
    const MacList = [{ Mac: STREET }, { Mac: BIKES }];
    const { Group } = await office.api.createGroup({
      body: { Group: { Name: names.residents, Permission: USER, MacList } },
    });
    const tenants: Person[] = [];
    for (const [index, flat] of FLATS.entries()) {
      const tenant = await this.account(names.tenant(flat));
      const lease = { EndTime: month.time(index === 4 ? 4 : 120 + index * 45, 12) };
      await office.api.addGroupMembers({
        body: { GroupId: Group.id, Members: [{ Phone: tenant.Phone, ...lease }] },
      });
      await this.grant(office, tenant, { Mac: flatMac(index), Permission: USER, ...lease });
      await this.grant(office, tenant, { Mac: WASHER, Permission: USER, Money: 100, ...lease });
      const habits: Habit[] = [
        { Mac: STREET, hour: 17 + index / 2, share: 0.85 },
        { Mac: flatMac(index), hour: 18 + index / 2, share: 0.85 },
        { Mac: STREET, hour: 10 + index, share: 0.8, weekdays: [6, 7] },
        { Mac: BIKES, hour: 7, share: 0.5, weekdays: [1, 2, 3, 4, 5] },
        { Mac: WASHER, hour: 9 + 2 * index, share: 0.18, minutes: 55 },
      ];
      this.report(tenant, month.reports(habits));
      tenants.push(tenant);
    }
    return tenants;
  }

  private async hire(office: Person): Promise<void> {
    const { names, month } = this;
    const caretaker = await this.account(names.caretaker);
    for (const Mac of [STREET, BIKES, BOILER, ROOF])
      await this.grant(office, caretaker, { Mac, Permission: 2 });
    this.report(caretaker, month.reports([{ Mac: BOILER, hour: 8, share: 0.4 }]));

    const [cleaner, weekdays] = [await this.account(names.cleaner), [1, 3, 5]];
    const cleaning = { Name: names.cleaning, Permission: GUEST, MacList: [{ Mac: STREET }, { Mac: ROOF }] };
    const { Group } = await office.api.createGroup({
      body: { Group: { ...cleaning, Schedule: [{ Days: weekdays, From: '08:00', To: '13:00' }] } },
    });
    await office.api.addGroupMembers({ body: { GroupId: Group.id, Members: [{ Phone: cleaner.Phone }] } });
    this.report(cleaner, month.reports([{ Mac: STREET, hour: 8, share: 1, weekdays }]));

    const [courier, Days] = [await this.account(names.courier), [1, 2, 3, 4, 5, 6]];
    await this.grant(office, courier, {
      Mac: STREET,
      Permission: GUEST,
      Schedule: [{ Days, From: '09:00', To: '18:00' }],
    });
    const afterHours = { Mac: STREET, Action: 'Use', OccurredAt: month.time(-4, 19.2) } as const;
    this.report(courier, [
      ...month.reports([{ Mac: STREET, hour: 14, share: 0.7, weekdays: Days }]),
      afterHours,
    ]);

    const plumber = await this.account(names.plumber);
    for (const Mac of [STREET, BOILER])
      await this.grant(office, plumber, {
        Mac,
        Permission: GUEST,
        StartTime: month.time(1, 8),
        EndTime: month.time(2, 17),
      });
  }

  /** The washer's coming days. Nothing holds it today, so that it can be tried at any hour. */
  private async planWashes(office: Person, tenants: Person[]): Promise<void> {
    const { names, month } = this;
    const washes = [
      { tenant: 0, day: 1, hour: 18, hours: 1.5 },
      { tenant: 1, day: 1, hour: 8, hours: 1 },
      { tenant: 3, day: 1, hour: 19.5, hours: 2 },
      { tenant: 5, day: 2, hour: 14, hours: 1 },
    ];
    for (const { tenant, day, hour, hours } of washes)
      await tenants[tenant]?.api.reserveMachine({
        body: { Mac: WASHER, StartTime: month.time(day, hour), EndTime: month.time(day, hour + hours) },
      });
    const morning = { StartTime: month.time(2, 9), EndTime: month.time(2, 12) };
    await office.api.closeMachine({
      body: { MacList: [{ Mac: WASHER }], ...morning, Reason: names.service },
    });
  }

  /** What the manager finds on their first screen. Returns the code of an open invitation. */
  private async leaveWork(office: Person, [first, second, third]: Person[]): Promise<string> {
    const { names, month } = this;
    const leaver = await this.account(names.leaver);
    for (const Mac of [STREET, flatMac(3)]) await this.grant(office, leaver, { Mac, Permission: USER });
    await office.api.revokeAccess({ body: { MacList: [{ Mac: 'All' }], UserList: { Phone: leaver.Phone } } });
    await leaver.api.reportUse({ body: { Mac: STREET, OccurredAt: month.time(-1, 22.7) } });

    const evening = { StartTime: month.time(2, 18), EndTime: month.time(2, 23) };
    await second?.api.applyForPermission({
      body: { ApplyDetail: { Mac: ROOF, Permission: GUEST, ...evening, Reason: names.party } },
    });
    await third?.api.applyForPermission({
      body: { ApplyDetail: { Mac: WASHER, Permission: USER, Money: 50, Reason: names.transfer } },
    });
    await third?.api.reportUse({ body: { Mac: WASHER, OccurredAt: isoTime(Date.now() - 95 * MINUTE) } });
    await office.api.adjustCredit({
      body: { Mac: WASHER, UserList: { Phone: first?.Phone }, Amount: 20, Reason: names.cash },
    });
    if (first)
      await this.grant(office, first, {
        Mac: ROOF,
        Permission: GUEST,
        StartTime: month.time(1, 16),
        EndTime: month.time(1, 22),
      });

    const visit = { Mac: STREET, Permission: GUEST, EndTime: month.time(3, 11), Label: names.visitor };
    return (await office.api.createInvitation({ body: { Invitation: visit } })).Invitation.code;
  }
}

export const fillSample = (url: string, language: 'en' | 'zh', zone: string): Promise<Sample> =>
  new Building(url, NAMES[language], new Month(zone)).fill();
