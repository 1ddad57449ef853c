import { Alert, Button, Group, SimpleGrid, Stack } from '@mantine/core';
import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { t } from 'i18next';
import type { AccessVerdict, User } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { PinLine } from '../../access/devices/pin-line';
import { api } from '../../api/client';
import { hasLock, useUserPins } from '../../api/devices';
import { type Door, isRated } from '../../api/doors';
import { accessOf, usePerson } from '../../api/people';
import { Card } from '../../ui/card';
import { fromFilter, startOf } from '../../ui/moment';
import { MomentFilter } from '../../ui/moment-filter';
import { PersonPicker } from '../../ui/pickers';
import { Loaded } from '../../ui/states';
import { useFilters } from '../../ui/use-filters';
import { dayOf, nowIn, showWallClock, type WallClock, withZone } from '../../words/time';
import { facts, nameOf } from '../../words/values';
import { lacksCredit, verdictOf } from '../../words/verdict';

function useVerdict(
  door: Door,
  person: User,
  At: string | undefined,
  enabled = true,
): UseQueryResult<AccessVerdict> {
  const body = { Mac: door.macAddress, UserList: { UserId: person.id }, At };
  return useQuery({
    queryKey: ['verdict', body],
    queryFn: async () => (await api.checkAccess({ body })).Access,
    enabled,
  });
}

/** "Until 16:00" alone would read as the end of their key, when it is only the start of a hold. */
function useHoldAhead(door: Door, person: User, verdict: AccessVerdict | undefined): string | undefined {
  const stopsAt = (verdict?.allowed && verdict.changesAt) || undefined;
  const because = useVerdict(door, person, stopsAt, stopsAt !== undefined).data?.because;
  return stopsAt && (because === 'closed' || because === 'reserved') ? t(`why.then.${because}`) : undefined;
}

function Answer({ door, person, at }: { door: Door; person: User; at: WallClock | null }): ReactElement {
  const query = useVerdict(door, person, at ?? undefined);
  const holdAhead = useHoldAhead(door, person, query.data);
  const { data: access } = useQuery({
    queryKey: ['access of', person.id, door.macAddress],
    queryFn: () => accessOf(person.id, door.macAddress),
    enabled: isRated(door),
  });
  const needsCredit = access ? lacksCredit(access) : isRated(door);
  const { data: pins = [] } = useUserPins(person.id, [{ Mac: door.macAddress }]);
  // At a keypad it is the PIN that opens the door, and the PIN may lag behind the key.
  const isAboutKey = hasLock(door) || pins.length > 0;
  const yes = isAboutKey ? 'why.hasKey' : 'why.can';
  const no = isAboutKey ? 'why.hasNoKey' : 'why.cannot';
  const words = {
    name: nameOf(person),
    when: at ? t('why.at', { time: withZone(showWallClock(at), door.timeZone) }) : t('why.now'),
  };
  return (
    <Loaded query={query}>
      {(verdict) => {
        const { color, status, when } = verdictOf(verdict, door.timeZone, needsCredit);
        // During a hold there is nothing wrong with their key.
        const isHeld = verdict.because === 'closed' || verdict.because === 'reserved';
        const denial = isHeld ? 'why.keptOut' : no;
        const title = t(verdict.allowed ? yes : denial, words);
        return (
          <>
            <Alert color={color} role="status" title={title}>
              {verdict.allowed ? facts(when, holdAhead) : facts(status, when)}
            </Alert>
            {at === null && pins.map((pin, place) => <PinLine key={place} pin={pin} />)}
          </>
        );
      }}
    </Loaded>
  );
}

/** Today's keys say nothing about a time before they were given or changed. */
function PastAnswer({ door, person, at }: { door: Door; person: User; at: WallClock }): ReactElement {
  const scope = { door: door.macAddress, person: String(person.id), to: dayOf(at) };
  const linkTo = (filters: Record<string, string>, label: string): ReactElement => (
    <Button
      component={Link}
      href={`/activity?${new URLSearchParams({ ...scope, ...filters })}`}
      variant="default"
      size="xs"
    >
      {label}
    </Button>
  );
  return (
    <Alert color="gray" role="status" title={t('why.past')}>
      {t('why.pastText')}
      <Group gap="xs" mt="xs">
        {linkTo({ from: dayOf(at) }, t('why.toLog'))}
        {linkTo({ tab: 'audit' }, t('why.toAudit'))}
      </Group>
    </Alert>
  );
}

export function AskWhy({ door }: { door: Door }): ReactElement {
  const filters = useFilters();
  const { data: person } = usePerson(Number(filters.get('who')) || 0);
  const moment = fromFilter(filters.get('at'));
  const now = nowIn(door.timeZone);
  const typed = startOf(moment);
  // Today without a time, and the minute that is running, both mean now.
  const at = typed === now || (moment.time === '' && moment.day === dayOf(now)) ? null : typed;
  const isPast = at !== null && at < now;
  return (
    <Card title={t('why.title')}>
      <Stack gap="sm">
        <SimpleGrid cols={{ base: 1, md: 2 }} spacing="sm">
          <PersonPicker
            value={person ?? null}
            onChange={(chosen) => filters.set({ who: chosen ? String(chosen.id) : '' })}
          />
          <MomentFilter name="at" label={t('why.when')} placeholder={t('draft.now')} zone={door.timeZone} />
        </SimpleGrid>
        {person &&
          (isPast ? (
            <PastAnswer door={door} person={person} at={at} />
          ) : (
            <Answer door={door} person={person} at={at} />
          ))}
      </Stack>
    </Card>
  );
}
