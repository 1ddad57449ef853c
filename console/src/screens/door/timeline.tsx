import { Text, VisuallyHidden } from '@mantine/core';
import { t } from 'i18next';
import type { Hold, TimelineRow } from 'latchkey-sdk';
import type { ReactElement, ReactNode } from 'react';
import { Link } from 'wouter';
import { api } from '../../api/client';
import { serverNow } from '../../api/clock';
import { type Door, MANAGER } from '../../api/doors';
import { useHolds } from '../../api/holds';
import { usePages } from '../../api/use-pages';
import { Card } from '../../ui/card';
import { Paged } from '../../ui/paged';
import { Note } from '../../ui/rows';
import { Stepper } from '../../ui/stepper';
import { useFilters } from '../../ui/use-filters';
import { showPeriod, showReason } from '../../words/holds';
import {
  addDays,
  DAY_MS,
  dayOf,
  faceMs,
  nowIn,
  parseDay,
  showDay,
  showEnd,
  showFace,
  showWallClock,
  type WallClock,
  wallClockAt,
  withZone,
} from '../../words/time';
import { facts, nameOf, roleOf } from '../../words/values';
import classes from './timeline.module.css';

const DAYS = 7;

/** By the clock's face, so that a day with a change of clocks is as wide as any other. */
const shareOf = (wall: WallClock, firstDay: string): number =>
  (100 * (faceMs(wall) - faceMs(firstDay))) / (DAYS * DAY_MS);

function Line({
  row: { User, isOwner, Spans },
  firstDay,
  zone,
}: {
  row: TimelineRow;
  firstDay: string;
  zone: string;
}): ReactElement {
  const now = shareOf(nowIn(zone), firstDay);
  return (
    <li className={classes.line}>
      <div className={classes.who}>
        <Link href={`/people/${User.id}`}>{nameOf(User)}</Link>{' '}
        <Text span size="xs" c="dimmed">
          {roleOf(Math.min(...Spans.map(({ level }) => level)), isOwner)}
        </Text>
      </div>
      <div className={classes.track}>
        {Spans.map(({ startsAt, endsAt, level }) => {
          const start = wallClockAt(startsAt, zone);
          const end = wallClockAt(endsAt, zone);
          const text = t('timeline.span', { start: showWallClock(start), end: showEnd(end) });
          const style = { left: `${shareOf(start, firstDay)}%`, right: `${100 - shareOf(end, firstDay)}%` };
          return (
            <span
              key={startsAt}
              className={classes.span}
              data-manager={level <= MANAGER || undefined}
              style={style}
              title={text}
            >
              <VisuallyHidden>{text}</VisuallyHidden>
            </span>
          );
        })}
        {now >= 0 && <span className={classes.now} style={{ left: `${now}%` }} />}
      </div>
    </li>
  );
}

/** Closures or reservations, which explain the gaps in the lines beneath. */
function HoldLine({
  kind,
  holds,
  firstDay,
}: {
  kind: Hold['kind'];
  holds: Hold[];
  firstDay: string;
}): ReactNode {
  const ofKind = holds.filter((hold) => hold.kind === kind);
  if (ofKind.length === 0) return null;
  return (
    <li className={classes.line}>
      <Text size="sm" fw={600} className={classes.who}>
        {t(`timeline.held.${kind}`)}
      </Text>
      <div className={classes.track}>
        {ofKind.map((hold) => {
          const { id, startsAt, endsAt, timeZone, User, reason } = hold;
          const text = facts(User && nameOf(User), showPeriod(hold), showReason(reason));
          const start = Math.max(0, shareOf(wallClockAt(startsAt, timeZone), firstDay));
          const end = endsAt ? Math.min(100, shareOf(wallClockAt(endsAt, timeZone), firstDay)) : 100;
          const style = { left: `${start}%`, right: `${100 - end}%` };
          return (
            <span key={id} className={classes.span} data-hold={kind} style={style} title={text}>
              <VisuallyHidden>{text}</VisuallyHidden>
            </span>
          );
        })}
      </div>
    </li>
  );
}

/** It starts no earlier than now: the server judges every time by the keys as they are now. */
export function Timeline({ door }: { door: Door }): ReactElement {
  const filters = useFilters();
  const today = dayOf(nowIn(door.timeZone));
  const asked = parseDay(filters.get('from')) ?? today;
  const firstDay = asked > today ? asked : today;
  const body = { Mac: door.macAddress, From: `${firstDay} 00:00`, To: `${addDays(firstDay, DAYS)} 00:00` };
  const pages = usePages(
    ['timeline', body],
    (page) => {
      const From = firstDay === today ? new Date(serverNow()).toISOString() : body.From;
      return api.getTimeline({ body: { ...body, From, ...page } });
    },
    ({ People }) => People,
  );
  const { data: unended = [] } = useHolds({ MacList: [{ Mac: door.macAddress }] });
  const holds = unended.filter(
    ({ startsAt, endsAt, timeZone }) =>
      wallClockAt(startsAt, timeZone) < body.To && (!endsAt || wallClockAt(endsAt, timeZone) > body.From),
  );
  const days = Array.from({ length: DAYS }, (_, index) => addDays(firstDay, index));
  const move = (weeks: number): void => filters.set({ from: addDays(firstDay, weeks * DAYS) });
  return (
    <Card
      title={t('timeline.title')}
      hint={withZone(
        t('timeline.span', { start: showDay(firstDay), end: showDay(addDays(firstDay, DAYS - 1)) }),
        door.timeZone,
      )}
      action={
        <Stepper
          earlier={t('timeline.earlier')}
          later={t('timeline.later')}
          isAtStart={firstDay === today}
          move={move}
        />
      }
    >
      <Paged pages={pages} empty={<Note>{t('timeline.nobody')}</Note>}>
        {(rows) => (
          <div className={classes.timeline}>
            <div className={classes.days} aria-hidden>
              {days.map((day) => (
                <div key={day} data-today={day === today || undefined}>
                  <span>{showFace(day, { weekday: 'short' })}</span> <span>{Number(day.slice(8))}</span>
                </div>
              ))}
            </div>
            <ul>
              <HoldLine kind="closure" holds={holds} firstDay={firstDay} />
              <HoldLine kind="reservation" holds={holds} firstDay={firstDay} />
              {rows.map((row) => (
                <Line key={row.User.id} row={row} firstDay={firstDay} zone={door.timeZone} />
              ))}
            </ul>
          </div>
        )}
      </Paged>
    </Card>
  );
}
