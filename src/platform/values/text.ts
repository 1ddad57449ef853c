const FULL_WIDTH_SHIFT = 0xfee0;

/** Chinese keyboards type ASCII's digits, letters and signs in full-width forms. */
export const halfWidth = (text: string): string =>
  text.replace(/[\uff01-\uff5e]/g, (character) =>
    String.fromCharCode(character.charCodeAt(0) - FULL_WIDTH_SHIFT),
  );

/** Counts code points, as JSON Schema and MySQL do, so an emoji is one character. */
export const isLongerThan = (text: string, characters: number): boolean =>
  text.length > characters && Array.from(text).length > characters;

export const isAll = (text: string): boolean => text.toLowerCase() === 'all';

/** A letter missing, added or changed, or two swapped. */
export function isOneSlip(sent: string, meant: string): boolean {
  if (Math.abs(sent.length - meant.length) > 1) return false;
  let first = 0;
  while (first < sent.length && sent[first] === meant[first]) first++;
  const agreeFrom = (inSent: number, inMeant: number): boolean => sent.slice(inSent) === meant.slice(inMeant);
  if (sent.length < meant.length) return agreeFrom(first, first + 1);
  if (sent.length > meant.length) return agreeFrom(first + 1, first);
  if (agreeFrom(first + 1, first + 1)) return first < sent.length;
  let second = first + 1;
  while (sent[second] === meant[second]) second++;
  return sent[first] === meant[second] && sent[second] === meant[first] && agreeFrom(second + 1, second + 1);
}
