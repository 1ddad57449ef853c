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
  const differing = [...Array(Math.max(sent.length, meant.length)).keys()].filter(
    (i) => sent[i] !== meant[i],
  );
  const [first = 0, second = 0] = differing;
  if (sent.length < meant.length) return sent.slice(first) === meant.slice(first + 1);
  if (sent.length > meant.length) return sent.slice(first + 1) === meant.slice(first);
  const isSwap = differing.length === 2 && sent[first] === meant[second] && sent[second] === meant[first];
  return differing.length === 1 || isSwap;
}
