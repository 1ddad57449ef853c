import { t } from 'i18next';
import type { Calendar } from 'latchkey-sdk';
import { api } from '../../api/client';
import type { Once } from '../../api/use-action';
import { showCalendarProblem } from '../../words/passes';

/** Has a calendar's passes made in the caller's name from now on. Returns what came of it, in words. */
export async function takeOver({ id: CalendarId, name }: Calendar, once: Once): Promise<string> {
  await api.updateCalendar({ ...once, body: { Calendar: { CalendarId } } });
  // It is taken over whether or not this fetch is answered.
  const fetched = await api.syncCalendar({ body: { CalendarId } }).catch(() => undefined);
  const rest = fetched ? showCalendarProblem(fetched.Calendar) : t('calendar.fetchedSoon');
  return [t('calendar.takenOver', { name }), rest].filter(Boolean).join(' ');
}
