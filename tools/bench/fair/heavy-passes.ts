// The heavy user's most expensive calls about passes and calendars.
import { feedUrl } from '../calendars.js';
import type { Caller } from '../played-gateway.js';
import { heavyMac, LONGEST_SCHEDULE } from './heavy-seed.js';

const FIRST_DOOR = 3600;

const doors = (count: number): { Mac: string }[] =>
  Array.from({ length: count }, (_, n) => ({ Mac: heavyMac(FIRST_DOOR + n) }));

export async function useLargestPass(call: Caller): Promise<void> {
  const { Pass } = await call<{ Pass: { id: number; code: string } }>('createPass', {
    Pass: { Name: 'Cleaner', MacList: doors(100), EndTime: '2090-1-1 0:00', Schedule: LONGEST_SCHEDULE },
  });
  await call('getMyPass', { Token: Pass.code });
  await call('updatePass', { Pass: { PassId: Pass.id, EndTime: '2091-1-1 0:00', Renew: true } });
  await call('endPass', { PassId: Pass.id });
}

/** It has 2,000 bookings for 10 doors, and then every booking moves by a day. */
export async function useLargestCalendar(call: Caller): Promise<void> {
  const { Calendar } = await call<{ Calendar: { id: number } }>('addCalendar', {
    Calendar: { Name: 'Hostel', Url: feedUrl(2000), MacList: doors(10), PinFromPhone: true },
  });
  const CalendarId = Calendar.id;
  await call('updateCalendar', { Calendar: { CalendarId, Url: feedUrl(2000, 1) } });
  await call('listPasses', { Search: 'nobody' });
  for (const id of ['syncCalendar', 'listCalendars', 'listPasses', 'deleteCalendar'])
    await call(id, { CalendarId });
}
