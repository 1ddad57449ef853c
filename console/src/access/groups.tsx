import { Text } from '@mantine/core';
import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { t } from 'i18next';
import type { ErrorCode, GetGroupResponse, Group, GroupMember, Machine, SkippedMember } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { api } from '../api/client';
import { useMachine } from '../api/doors';
import { explainCode } from '../api/refusals';
import { assertUnchanged } from '../api/stale';
import { announce, showOutcome } from '../ui/dialogs';
import { Row, Rows } from '../ui/rows';
import { showSchedule } from '../words/terms';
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

/** Saving new dates for someone who has been removed meanwhile would add them again. */
export async function assertStillMember(
  GroupId: number,
  { User, StartsAt, EndsAt }: GroupMember,
): Promise<void> {
  const [fresh] = (
    await api.listGroupMembers({ body: { GroupId, UserList: [{ UserId: String(User.id) }], Limit: 1 } })
  ).Members;
  assertUnchanged([StartsAt, EndsAt], fresh && [fresh.StartsAt, fresh.EndsAt]);
}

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

/** A change to a group can succeed in part, and that part must not pass for the whole. */
export function reportSkipped(skipped: SkippedMember[], doors: Machine[], allDone: string): void {
  if (skipped.length === 0) {
    announce(allDone);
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
    </>,
  );
}
