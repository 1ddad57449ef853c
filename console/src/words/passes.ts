import { exists, t } from 'i18next';
import type { Calendar, Pass } from 'latchkey-sdk';
import { GUEST } from '../api/levels';
import { problemOf } from './devices';
import { type Terms, termsOf } from './terms';
import { namesOfDoors } from './values';

export const guestOf = ({ name }: Pass): string => name || t('values.pastGuest');

export const doorNamesOf = ({ doors }: Pass): string => namesOfDoors(doors);

export const termsOfPass = (pass: Pass): Terms => termsOf(pass, GUEST, pass.timeZone);

/** What went wrong with a pass that has not ended, a line each. */
export function troublesOf({ problems, doors, pins }: Pass): string[] {
  return [
    // A later server may name a problem that has no words here.
    ...problems.map((problem) =>
      exists(`pass.problem.${problem}`) ? t(`pass.problem.${problem}`) : t('problems.other'),
    ),
    ...doors
      .filter(({ revoked }) => revoked)
      .map(({ machineName }) => t('pass.revokedAt', { door: machineName })),
    ...pins
      .filter(({ state }) => state === 'failed')
      .map((pin) => t('pass.pinFailed', { door: pin.machineName, why: t(`pins.problem.${problemOf(pin)}`) })),
  ];
}

const CALENDAR_PROBLEMS = ['unreachable', 'not_calendar', 'too_large', 'not_allowed'] as const;

export function showCalendarProblem({ problem }: Calendar): string | null {
  const known = CALENDAR_PROBLEMS.find((each) => each === problem);
  return problem && (known ? t(`calendar.problem.${known}`) : t('problems.other'));
}
