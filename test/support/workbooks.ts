import { strToU8, zipSync } from 'fflate';

const escaped = (text) => text.replace(/[&<"]|[^\0-\x7f]/gu, (character) => `&#${character.codePointAt(0)};`);

/** A cell is text, a number, `[number, format]` with a format's code or id, or `{ xml }` with its attributes and content. */
export function workbook(rows, { after = '', before = [], date1904 = false, sheetData, parts } = {}) {
  const [strings, formats] = [[], [0]];
  const cell = (value, column, row) => {
    const start = `<c r="${String.fromCharCode(65 + column)}${row + 1}"`;
    if (value === null) return '';
    if (value.xml) return `${start} ${value.xml}</c>`;
    if (typeof value === 'string') return `${start} t="s"><v>${strings.push(value) - 1}</v></c>`;
    const [number, format] = [value].flat();
    return `${start} s="${format ? formats.push(format) - 1 : 0}"><v>${number}</v></c>`;
  };
  const data = (each) =>
    each
      .map(
        (cells, row) =>
          `<row r="${row + 1}">${cells.map((value, column) => cell(value, column, row)).join('')}</row>`,
      )
      .join('');
  const sheets = [...before.map(data), sheetData ?? data(rows)];
  const numbered = (list, write) => list.map(write).join('');
  const files = {
    'xl/workbook.xml': `<workbook xmlns:r="r"><workbookPr date1904="${date1904}"/><sheets>${numbered(sheets, (_, n) => `<sheet name="${n}" r:id="s${n}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${numbered(sheets, (_, n) => `<Relationship Id="s${n}" Type="r/worksheet" Target="worksheets/${n}.xml"/>`)}
      <Relationship Id="a" Type="r/styles" Target="styles.xml"/><Relationship Id="b" Type="r/sharedStrings" Target="/xl/sharedStrings.xml"/></Relationships>`,
    'xl/sharedStrings.xml': `<sst>${numbered(strings, (text) => `<si><r><t>${escaped(text)}</t></r><rPh><t>aid</t></rPh></si>`)}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts>${numbered(formats, (code, n) => (typeof code === 'string' ? `<numFmt numFmtId="${200 + n}" formatCode="${escaped(code)}"/>` : ''))}</numFmts>
      <cellXfs>${numbered(formats, (code, n) => `<xf numFmtId="${typeof code === 'string' ? 200 + n : code}"/>`)}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      sheets.map((xml, n) => [
        `xl/worksheets/${n}.xml`,
        `<worksheet><sheetData>${xml}</sheetData>${after}</worksheet>`,
      ]),
    ),
    ...parts,
  };
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)]))),
  );
}
