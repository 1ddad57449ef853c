// The time of day behind a date in a cell.

/** `09:00-12:00` is a range of hours, and has no offset. */
const ISO_CLOCK = /^(?!\d\d?:\d\d ?-)\d\d?:\d\d?(:\d\d?([.,]\d+)?)? ?(z|[+-]\d\d(:?\d\d)?)?$/;
const HALF = String.raw`[ap]\.?m\.?|凌晨|早上|上午|中午|下午|傍晚|晚上`;
const SPOKEN_CLOCK = new RegExp(
  String.raw`^(?<before>${HALF})? ?(?<hour>\d\d?)(?<mark>[:.点时])?` +
    String.raw`(?:(?<=\D)(?<minute>\d\d|半)分?(?::(?<second>\d\d))?)? ?(?<after>${HALF})?$`,
);

function hourOf(hour: number, half: string | undefined): number {
  if (half === undefined || hour > 12) return hour;
  if (half === '中午') return hour < 3 ? hour + 12 : hour;
  // "At night" reaches past midnight, where it belongs to the next day.
  if (half === '晚上' && hour % 12 < 5) return (hour % 12) + 24;
  return (hour % 12) + (/^p|下午|晚/.test(half) ? 12 : 0);
}

/** `2pm` and `下午2:00` as `14:00`. Undefined if this lower-case text is no time of day. */
export function clockOf(text: string): string | undefined {
  if (ISO_CLOCK.test(text)) return text;
  const spoken: Partial<Record<string, string>> = SPOKEN_CLOCK.exec(text)?.groups ?? {};
  const { before, hour, mark = '', minute = '00', second = '00', after } = spoken;
  const half = before ?? after;
  // A bare number behind a date may be anything.
  if (hour === undefined || (half === undefined && !/[点时]/.test(mark))) return undefined;
  return `${hourOf(Number(hour), half)}:${minute === '半' ? '30' : minute}:${second}`;
}
