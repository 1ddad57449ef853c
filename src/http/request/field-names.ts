import { memoize } from '../../platform/values/memoize.js';
import { isOneSlip } from '../../platform/values/text.js';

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

/** The spellings of a field that `isSlipOf` compares with. */
const spellingsOf = memoize(500, (field: string) =>
  [letters(field), OTHER_NAMES.get(letters(field)) ?? ''].filter(
    ({ length }) => length >= MIN_LETTERS_FOR_SLIP,
  ),
);

/** `key` is from `fieldKey`. */
export const isSlipOf = (key: string, field: string): boolean =>
  spellingsOf(field).some((meant) => isOneSlip(key, meant));
