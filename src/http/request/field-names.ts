/** Answers name a window's bounds so, and clients send those names back. */
const OTHER_NAMES = new Map([
  ['starttime', 'startsat'],
  ['endtime', 'endsat'],
]);
const USUAL_NAMES = new Map([...OTHER_NAMES].map(([usual, other]) => [other, usual]));

/** In a shorter name, one slip too often gives another word. */
const MIN_LETTERS_FOR_SLIP = 6;

const letters = (name: string): string => name.toLowerCase().replace(/[_-]/g, '');

/** The same for every spelling of a field's name. */
export function fieldKey(name: string): string {
  const key = letters(name);
  return USUAL_NAMES.get(key) ?? key;
}

export const isWindowBound = (field: string): boolean => OTHER_NAMES.has(letters(field));

/** A letter missing, added or changed, or two swapped. */
function isOneSlip(sent: string, meant: string): boolean {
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

export function isSlipOf(name: string, field: string): boolean {
  const key = letters(field);
  return [key, OTHER_NAMES.get(key) ?? ''].some(
    (meant) => meant.length >= MIN_LETTERS_FOR_SLIP && isOneSlip(letters(name), meant),
  );
}
