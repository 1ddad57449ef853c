// The real side: one machine, its owner, an administrator whose access ends, and a tenant.
import { DAY, HOUR } from '../../../support/wait';
import { OPEN } from './model';

export const RATE = 36;
export const ADMIN_ENDS_ON = 2;

// In this zone it is past noon and long before midnight, so today stays day 0 throughout.
const OFFSET = 12 - new Date().getUTCHours();
export const TimeZone = `Etc/GMT${OFFSET > 0 ? '-' : '+'}${Math.abs(OFFSET)}`;
const TODAY = new Date().setUTCHours(-OFFSET, 0, 0, 0);
const WEEKDAY = new Date(TODAY + OFFSET * HOUR).getUTCDay();

export const startOf = (day) => TODAY + day * DAY;
export const iso = (instant) => (Number.isFinite(instant) ? new Date(instant).toISOString() : undefined);
const dayOf = (instant, open) => (instant === null ? open : Math.floor((Date.parse(instant) - TODAY) / DAY));

export const SPELLINGS = {
  exact: (name) => name,
  'as answered': (name) => ({ StartTime: 'StartsAt', EndTime: 'EndsAt' })[name] ?? name,
  lower: (name) => name[0].toLowerCase() + name.slice(1),
};

export function fieldsOf({ level, from, to, weekdays, maxUses, money }, spelling = 'exact') {
  const Days = weekdays?.map((day) => (day + WEEKDAY) % 7 || 7);
  const fields = {
    Permission: level,
    StartTime: iso(startOf(from)),
    EndTime: iso(startOf(to)),
    Schedule: Days && [{ Days, From: '00:00', To: '24:00' }],
    MaxUses: maxUses ?? undefined,
    Money: money,
  };
  return Object.fromEntries(
    Object.entries(fields).map(([name, value]) => [SPELLINGS[spelling](name), value]),
  );
}

export const recordOf = (shown) => ({
  id: shown.PermissionId,
  level: shown.Permission,
  from: dayOf(shown.StartsAt, OPEN.from),
  to: dayOf(shown.EndsAt, OPEN.to),
  weekdays: shown.Schedule?.[0].Days.map((day) => (day - WEEKDAY + 7) % 7).sort() ?? null,
  maxUses: shown.MaxUses,
  usesLeft: shown.UsesLeft ?? Infinity,
  money: shown.Money,
  additive: shown.Additive === true,
  groupId: shown.GroupId ?? undefined,
});

export async function newWorld(server, HourlyRate) {
  const { owner, guest: tenant, Mac } = await server.fixture({ HourlyRate, TimeZone });
  const admin = await server.user();
  const world = {
    owner,
    admin,
    tenant,
    Mac,
    TimeZone,
    target: { Mac, UserList: { UserId: tenant.id } },
    appointAdmin: () => owner.grant(admin, Mac, 2, { EndTime: iso(startOf(ADMIN_ENDS_ON)) }),
    async look() {
      const shown = await tenant
        .records('All')
        .then((all) => all.filter(({ Machine }) => Machine.macAddress === Mac));
      return { records: shown.map(recordOf), balance: shown[0]?.Balance ?? 0 };
    },
  };
  await world.appointAdmin();
  return world;
}
