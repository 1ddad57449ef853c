import { t } from 'i18next';
import type { Hold, Machine } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { Summary } from '../../../access/sentence';
import { refsOf } from '../../../api/client';
import { hasLock, hasRelay } from '../../../api/devices';
import { macsOf } from '../../../api/doors';
import { useHolds } from '../../../api/holds';
import { Note } from '../../../ui/rows';
import { Loaded } from '../../../ui/states';
import { nowIn, showEnd, showWallClock, type WallClock, wallClockAt } from '../../../words/time';
import { nameOf, namesOfDoors, showList } from '../../../words/values';

const MAX_NAMES = 5;

interface Props {
  doors: Machine[];
  start: WallClock | null;
  end: WallClock | null;
}

const isInTheWay = ({ startsAt, endsAt, timeZone }: Hold, { start, end }: Props): boolean =>
  (end === null || wallClockAt(startsAt, timeZone) < end) &&
  (start === null || endsAt === null || start < wallClockAt(endsAt, timeZone));

function showCancelled(reservations: Hold[]): string {
  const names = [...new Set(reservations.flatMap(({ User }) => (User ? nameOf(User) : [])))];
  const who = names.length > MAX_NAMES ? t('values.people', { count: names.length }) : showList(names);
  return t('closure.cancels', { count: reservations.length, who });
}

/** Who loses what by a closure, and what it cannot prevent. */
export function ClosingSentence(props: Props): ReactElement {
  const { doors, start, end } = props;
  const reservations = useHolds({ MacList: refsOf(macsOf(doors)), Kind: 'reservation' });
  const isLater = start !== null && doors.some(({ timeZone }) => start > nowIn(timeZone));
  const words = {
    doors: namesOfDoors(doors),
    from: isLater ? t('terms.from', { time: showWallClock(start) }) : t('closure.fromNow'),
    until: end ? t('terms.until', { time: showEnd(end) }) : t('closure.untilReopened'),
  };
  const withPasscode = doors.filter(({ device, userPass }) => !device || userPass !== '');
  const offlineLocks = doors.filter((door) => hasLock(door) && !door.device?.online);
  return (
    <>
      <Loaded query={reservations}>
        {(found) => {
          const cancelled = found.filter((hold) => isInTheWay(hold, props));
          return (
            <Summary>
              {t('closure.sentence', words)} {cancelled.length > 0 && showCancelled(cancelled)}
            </Summary>
          );
        }}
      </Loaded>
      {withPasscode.length > 0 && (
        <Note>{t('closure.passcodeStays', { doors: namesOfDoors(withPasscode) })}</Note>
      )}
      {offlineLocks.length > 0 && <Note>{t('closure.pinsStay', { doors: namesOfDoors(offlineLocks) })}</Note>}
      {doors.some(hasRelay) && <Note>{t('closure.relayStops')}</Note>}
    </>
  );
}
