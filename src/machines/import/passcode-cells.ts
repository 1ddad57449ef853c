import { codeIn, NONE } from '../../platform/sheets/cell-values.js';
import { looksLikeDate } from '../../platform/sheets/dates.js';
import type { Cell } from '../../platform/sheets/grid.js';
import { InvalidValue } from '../../platform/values/invalid-value.js';
import { halfWidth } from '../../platform/values/text.js';

/** A whole number as a spreadsheet writes it: `480213.0` or `480,213`. */
const FORMATTED = /^(\d+|\d{1,3}(?:[,'\s]\d{3})+)(?:[.,]00?)?$/;
/** A passcode that is set never changes by import, so a word that holds its place must not become one. */
const NOT_YET = /^(tb[acd]|not set|unknown|pending|未设置?|未定|待定|待设置?|暂无|未知|[?？]+)$/i;
const NO_PASSCODE = /^(同[上左前]|ditto|same( as .*)?|["〃]|[*•]{3,}|\d+\s*[(（].*[)）])$/i;

/** A passcode is typed on a lock, so what a number's format added to it is taken off. */
export function passcodeOf(cell: Cell): string | undefined {
  if (NONE.test(cell.text) || NOT_YET.test(cell.text)) return undefined;
  const text = codeIn(cell, 100);
  const { number } = cell;
  if (number !== undefined && text !== String(number)) {
    if (!Number.isInteger(number) || number < 0) throw new InvalidValue('formattedNumber');
    // Only the format has the leading zeros.
    const shown = text.replace(/[.,]0+$/, '').replace(/\D/g, '');
    return shown !== '' && Number(shown) === number ? shown : String(number);
  }
  const digits = FORMATTED.exec(halfWidth(text))?.[1];
  if (digits) return digits.replace(/\D/g, '');
  if (NO_PASSCODE.test(text)) throw new InvalidValue('notPasscode');
  if (looksLikeDate(cell)) throw new InvalidValue('shownAsDate');
  // `480.000` is 480 in London and 480000 in Berlin.
  if (/^(#{3,}|\d+(\.\d{3})+)$/.test(text)) throw new InvalidValue('formattedNumber');
  return text;
}
