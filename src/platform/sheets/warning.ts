import type { ImportWarningCode } from '../../generated/models.js';
import type { Wording } from '../errors/wording.js';

/** Something in a file that is probably a mistake, but does not stop its import. */
export interface Warning {
  code: ImportWarningCode;
  /** The header of the cell that it is about. */
  column?: string;
  wording: Wording;
}

const markedGone = (column: string | undefined, zh: string, en: string): Warning => ({
  code: 'marked_gone',
  column,
  wording: {
    zh: `${zh},但仍会照常导入。若不应导入,请删除此行。`,
    en: `${en}, but is imported like any other. Delete it if that is not meant.`,
  },
});

/** The warnings that come from reading a file alone. */
export const sheetWarning = {
  hidden: (): Warning => markedGone(undefined, '此行已隐藏', 'This row is hidden'),
  struck: (column: string): Warning => markedGone(column, '此行有删除线', 'This row is struck through'),
  saidGone: (column: string | undefined, words: string): Warning =>
    markedGone(column, `此行写着"${words}"`, `This row says "${words}"`),
  skippedSheet: (skipped: string, read: string): Warning => ({
    code: 'skipped_sheet',
    wording: {
      zh: `只读取了工作表"${read}",未读取"${skipped}"中的内容。`,
      en: `The sheet "${skipped}" has rows that were not read. Only "${read}" was read.`,
    },
  }),
  oddPhone: (column: string): Warning => ({
    code: 'odd_phone',
    column,
    wording: {
      zh: '此号码不像有效的电话号码,请检查是否多写或漏写了数字。',
      en: 'This does not look like a real phone number. Check for a missing or an extra digit.',
    },
  }),
  oddMac: (column: string): Warning => ({
    code: 'odd_mac',
    column,
    wording: {
      zh: '这不是MAC地址,可能写错了。MAC地址由12位0到9、A到F的字符组成。',
      en: 'This is not a MAC, and may be mistyped. A MAC has 12 characters from 0 to 9 and A to F.',
    },
  }),
};
