import { Text } from '@mantine/core';
import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { t } from 'i18next';
import type {
  ErrorCode,
  GetGroupResponse,
  Group,
  GroupMember,
  Machine,
  MachineRef,
  SkippedMember,
} from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { api, refsOf } from '../api/client';
import { hasLock } from '../api/devices';
import { MANAGER, useMachine } from '../api/doors';
import { explainCode } from '../api/refusals';
import { assertUnchanged } from '../api/stale';
import { announce, showOutcome } from '../ui/dialogs';
import { Row, Rows } from '../ui/rows';
import { limitsOf, showSchedule, type Terms } from '../words/terms';
import { facts, roleOf } from '../words/values';

export const useGroup = (GroupId: number): UseQueryResult<GetGroupResponse> =>
  useQuery({ queryKey: ['group', GroupId], queryFn: () => api.getGroup({ body: { GroupId } }) });

const whatItGives = ({ permission, schedule, macs }: Group): unknown => [permission, schedule, macs];

export async function assertGroupUnchanged(shown: Group): Promise<void> {
  assertUnchanged(
    whatItGives(shown),
    whatItGives((await api.getGroup({ body: { GroupId: shown.id } })).Group),
  );
}

/** Null if they are not in the group. */
export async function memberOf(GroupId: number, userId: number): Promise<GroupMember | null> {
  const body = { GroupId, UserList: [{ UserId: String(userId) }], Limit: 1 };
  return (await api.listGroupMembers({ body })).Members[0] ?? null;
}

/** Saving new dates would add again someone who has been removed meanwhile, or overwrite dates that were not shown. */
export async function assertMemberUnchanged(
  GroupId: number,
  userId: number,
  shown: GroupMember | null,
): Promise<void> {
  const datesOf = (member: GroupMember | null): unknown => member && [member.StartsAt, member.EndsAt];
  assertUnchanged(datesOf(shown), datesOf(await memberOf(GroupId, userId)));
}

export const showMemberDates = (terms: Terms): string =>
  facts(...limitsOf(terms), !terms.end && t('terms.noEnd'));

/** The names of the group's doors where it gives this member nothing. */
export const excludedDoors = ({ excludedFrom }: GroupMember, doors: Machine[]): string[] =>
  doors.filter(({ macAddress }) => excludedFrom.includes(macAddress)).map(({ machineName }) => machineName);

export const doorsOf = ({ macs }: Group): MachineRef[] => refsOf(macs);

/** The doors that its members manage through it. */
export const managedThrough = ({ permission, macs, members }: Group): string[] =>
  permission <= MANAGER && members > 0 ? macs : [];

export const showGroupTerms = ({ permission, schedule }: Pick<Group, 'permission' | 'schedule'>): string =>
  facts(
    roleOf(permission),
    schedule ? t('terms.only', { times: showSchedule(schedule) }) : t('groups.anyHour'),
  );

/** Why a change passed over a door. Some codes say more here than they do in a refusal. */
export function explainSkip(code: ErrorCode): string {
  if (code === 'user_revoked') return t('groups.keptBack');
  return code === 'not_manager' ? t('groups.doorLeft') : explainCode(code);
}

function SkippedDoor({
  mac,
  name,
  codes,
}: {
  mac: string;
  name: string | undefined;
  codes: ErrorCode[];
}): ReactElement {
  // A door that has left the group is no longer among its doors, so its name is looked up.
  const { data: door } = useMachine(name === undefined ? mac : '');
  return <Row title={name ?? door?.machineName ?? mac} details={[...new Set(codes)].map(explainSkip)} />;
}

/** The connected locks among `doors` that a change has reached. */
export const locksReached = (doors: Machine[], skipped: SkippedMember[]): Machine[] =>
  doors.filter((door) => hasLock(door) && !skipped.some(({ Mac }) => Mac === door.macAddress));

/**
 * A change to a group can succeed in part, and that part must not pass for the whole.
 * `aboutLocks` says what is left for connected locks to do, and `leftBehind` what former managers leave to do.
 */
export function reportSkipped(
  skipped: SkippedMember[],
  doors: Machine[],
  allDone: string,
  aboutLocks?: ReactElement | false,
  leftBehind?: ReactElement | false,
): void {
  const rest = [aboutLocks, leftBehind].some(Boolean) && (
    <>
      {aboutLocks}
      {leftBehind}
    </>
  );
  if (skipped.length === 0) {
    if (rest) showOutcome(allDone, rest);
    else announce(allDone);
    return;
  }
  const macs = [...new Set(skipped.map(({ Mac }) => Mac))];
  showOutcome(
    t('groups.partly'),
    <>
      <Text size="sm">{t('groups.partlyText')}</Text>
      <Rows>
        {macs.map((mac) => (
          <SkippedDoor
            key={mac}
            mac={mac}
            name={doors.find(({ macAddress }) => macAddress === mac)?.machineName}
            codes={skipped.filter(({ Mac }) => Mac === mac).map(({ ErrorCode }) => ErrorCode)}
          />
        ))}
      </Rows>
      {rest}
    </>,
  );
}
