/** Quoted wherever an Excel that splits on another character might start a new cell. */
export const CSV = { record_delimiter: 'windows', quoted_match: /[\t\r\n;]/ } as const;

const FORMULA = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;
/** Numbers, and what Excel takes for a date, a time or a power of ten. */
const NUMBER_LIKE = /^[\d\s.,:/%e+-]*\d[\d\s.,:/%e+-]*$/i;

/**
 * Makes a user's text stay text in a spreadsheet. A leading apostrophe stops a formula. A trailing
 * tab, which is not shown, keeps 013800138000 from becoming 1.38E+10; `="…"` would itself be a formula.
 */
export function spreadsheetText(text: string): string {
  if (FORMULA.test(text)) return `'${text}`;
  return NUMBER_LIKE.test(text) ? `${text}\t` : text;
}
