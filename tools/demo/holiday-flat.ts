// A flat that is let by the night, with its booking calendar on loopback.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Latchkey } from '../../sdk/src/index.js';
import type { Month } from './month.js';
import type { Names } from './names.js';

const HOLIDAY_FLAT = '98:7B:F3:5A:62:40';

/** The first and the last day of each, from today. */
const BOOKINGS = [
  [-1, 2],
  [2, 5],
  [8, 12],
  [19, 23],
] as const;

function calendarText(names: Names, month: Month): string {
  const events = BOOKINGS.flatMap(([first, last], index) => [
    'BEGIN:VEVENT',
    `UID:booking-${index}`,
    `DTSTART;VALUE=DATE:${month.date(first).replaceAll('-', '')}`,
    `DTEND;VALUE=DATE:${month.date(last).replaceAll('-', '')}`,
    `SUMMARY:${names.booking(1041 + index)}`,
    'END:VEVENT',
  ]);
  return [
    'BEGIN:VCALENDAR',
    'VERSION:2.0',
    'PRODID:-//Latchkey demo//EN',
    ...events,
    'END:VCALENDAR',
    '',
  ].join('\r\n');
}

/** Returns its address. It lasts as long as the process, and does not keep that alive. */
async function serveFeed(text: string): Promise<string> {
  const server = createServer((_, response) => {
    response
      .writeHead(200, { 'content-type': 'text/calendar; charset=utf-8', connection: 'close' })
      .end(text);
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/bookings.ics`;
}

/** Returns the code of the pass whose guest is staying now. */
export async function letHolidayFlat(
  office: Latchkey,
  street: string,
  names: Names,
  month: Month,
): Promise<string> {
  const Mac = HOLIDAY_FLAT;
  await office.addMachine({
    body: { Machines: { Mac, MachineName: names.holidayFlat, UserPass: '470316', AdminPass: '852907' } },
  });
  const MacList = [{ Mac }, { Mac: street }];
  const Url = await serveFeed(calendarText(names, month));
  await office.addCalendar({ body: { Calendar: { Name: names.bookings, Url, MacList } } });
  const visit = { StartTime: month.time(2, 11.5), EndTime: month.time(2, 14) };
  await office.createPass({ body: { Pass: { Name: names.linen, MacList, ...visit } } });
  const { Passes } = await office.listPasses({ body: { Unended: true } });
  return Passes.find(({ state }) => state === 'current')?.code ?? '';
}
