import { t } from 'i18next';
import type { ReactElement } from 'react';
import { endHold } from '../../access/holds/end-hold';
import { serverNow } from '../../api/clock';
import { openDialog } from '../../ui/dialogs';
import { offsetName, wallClockAt } from '../../words/time';
import classes from './day-grid.module.css';
import { ReserveForm } from './reserve-form';
import { canReserve, endsFrom, isRepeated, type Situation, type Slot, slotsOf, type Span } from './slots';

/** As many as the style sheet puts in a row on a phone. */
const SLOTS_IN_A_ROW = 4;

function offer(slot: Slot, situation: Situation): void {
  const now = serverNow();
  // The page may be some seconds old, and its running slot over.
  const length = slot.end - slot.start;
  const span = slot.end > now ? slot : { start: slot.end, end: slot.end + length };
  const ends = endsFrom(span, { ...situation, now });
  if (ends.length === 0) return;
  const { access } = situation;
  openDialog(
    t('reserve.title', { door: access.Machine.machineName }),
    <ReserveForm access={access} start={Math.max(span.start, now)} ends={ends} />,
  );
}

function Cell({ slot, situation }: { slot: Slot; situation: Situation }): ReactElement {
  const { start, state } = slot;
  const { timeZone } = situation.access.Machine;
  const isRunning = state !== 'past' && start <= situation.now;
  const words = (
    <>
      <b>{isRunning ? t('draft.now') : wallClockAt(start, timeZone).slice(11)}</b>{' '}
      {isRepeated(start, timeZone) && <span>{offsetName(start, timeZone)} </span>}
      <span>{t(`reserve.slot.${state}`)}</span>
    </>
  );
  const look = { className: classes.slot, 'data-state': state };
  return (
    <li>
      {state === 'mine' || canReserve(slot, situation.access.Machine) ? (
        <button
          type="button"
          {...look}
          onClick={() => (slot.hold ? endHold(slot.hold) : offer(slot, situation))}
        >
          {words}
        </button>
      ) : (
        <div {...look}>{words}</div>
      )}
    </li>
  );
}

export function DayGrid({ day, situation }: { day: Span; situation: Situation }): ReactElement {
  const slots = slotsOf(day, situation);
  // Rows that are wholly past are left out, so that nobody scrolls through the morning to reserve the evening.
  const pastCount = slots.filter(({ state }) => state === 'past').length;
  return (
    <ul className={classes.grid} aria-label={t('reserve.times')}>
      {slots.slice(pastCount - (pastCount % SLOTS_IN_A_ROW)).map((slot) => (
        <Cell key={slot.start} slot={slot} situation={situation} />
      ))}
    </ul>
  );
}
