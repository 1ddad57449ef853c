// The two tables that a workbook's cells refer to by index: its texts and its styles.
import type { Cell } from './grid.js';
import { builtInFormat, usableFormat } from './xlsx-cells.js';
import { isOn, type Visitor, type XlsxParts } from './xlsx-parts.js';

export interface Style {
  format: string;
  isStruck: boolean;
}

export const unescaped = (text: string): string =>
  text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

/** Gathers a text from its runs. `take` returns it and starts the next. */
export function richText(): Required<Pick<Visitor, 'open' | 'text' | 'close'>> & { take(): Cell } {
  let [text, isStruck] = ['', false];
  // `rPh` is a reading aid above the text.
  let isPhonetic = false;
  return {
    open: (name, { val = '1' }) => {
      isPhonetic ||= name === 'rPh';
      isStruck ||= name === 'strike' && isOn(val);
    },
    text: (more, name) => (text += name === 't' && !isPhonetic ? more : ''),
    close: (name) => (isPhonetic &&= name !== 'rPh'),
    take: () => {
      const cell = { text: unescaped(text), ...(isStruck && { isStruck }) };
      [text, isStruck] = ['', false];
      return cell;
    },
  };
}

export async function sharedStrings(parts: XlsxParts, path: string): Promise<Cell[]> {
  const strings: Cell[] = [];
  const rich = richText();
  await parts.visit(path, {
    ...rich,
    close: (name) => {
      rich.close(name);
      if (name === 'si') strings.push(rich.take());
    },
  });
  return strings;
}

export async function stylesOf(parts: XlsxParts, path: string): Promise<Style[]> {
  const ownFormats = new Map<string, string>();
  const struckFonts = new Set<number>();
  const styles: Style[] = [];
  let fonts = 0;
  await parts.visit(path, {
    open: (name, { numFmtId = '0', formatCode = '', fontId = '0', val = '1' }, parent) => {
      if (name === 'numFmt' && parent === 'numFmts') ownFormats.set(numFmtId, usableFormat(formatCode));
      if (name === 'font') fonts++;
      // The fonts of conditional formats come after the styles, and so change none.
      if (name === 'strike' && isOn(val)) struckFonts.add(fonts - 1);
      if (name === 'xf' && parent === 'cellXfs')
        styles.push({
          format: ownFormats.get(numFmtId) ?? builtInFormat(Number(numFmtId)),
          isStruck: struckFonts.has(Number(fontId)),
        });
    },
  });
  return styles;
}
