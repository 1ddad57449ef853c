import { readdirSync, readFileSync } from 'node:fs';
import en from '../../console/src/texts/en.json';
import zh from '../../console/src/texts/zh.json';
import { contract } from '../support/contract';

const entriesOf = (texts, prefix = '') =>
  Object.entries(texts).flatMap(([key, value]) =>
    typeof value === 'string' ? [[prefix + key, value]] : entriesOf(value, `${prefix}${key}.`),
  );

/** Chinese has no singular. */
const [english, chinese] = [en, zh].map((texts) =>
  Object.fromEntries(entriesOf(texts).filter(([key]) => !key.endsWith('_one'))),
);

test('the two languages have the same keys, with the same blanks', () => {
  const blanksOf = (texts) =>
    Object.entries(texts).map(([key, text]) => [key, [...new Set(text.match(/(?<=\{\{)\w+/g))].sort()]);
  expect(Object.fromEntries(blanksOf(chinese))).toEqual(Object.fromEntries(blanksOf(english)));
});

test('no text is left in the other language', () => {
  expect(Object.values(english).filter((text) => /\p{Script=Han}/u.test(text))).toEqual([]);
  expect(
    Object.values(chinese).filter((text) => /[a-z]{3} [a-z]{2}/.test(text.replace(/\{\{.*?\}\}/g, ''))),
  ).toEqual([]);
});

test('every text is used', () => {
  const files = readdirSync('console/src', { recursive: true }).filter((name) => /\.tsx?$/.test(name));
  const source = files.map((name) => readFileSync(`console/src/${name}`, 'utf8')).join('');
  const families = [...source.matchAll(/`(\w+\.[\w.]*)\$\{.+?\}([\w.]*)`/g)];
  const isUsed = (key) =>
    source.includes(`'${key}'`) ||
    families.some(([, start, end]) => key.startsWith(start) && key.endsWith(end));
  expect(Object.keys(english).filter((key) => !isUsed(key.replace(/_other$/, '')))).toEqual([]);
});

test('every refusal that the console can meet has its own words', () => {
  expect(contract.components.schemas.ErrorCode.enum.filter((code) => !en.refusal[code])).toEqual([
    ...['invalid_request', 'invalid_body', 'invalid_field', 'invalid_file', 'insufficient_scope'],
    ...['push_not_configured', 'invalid_action', 'too_many_devices', 'route_not_found', 'internal_error'],
  ]);
});

test('every cause of a refusal has its own words', () => {
  expect(Object.keys(en.cause)).toEqual(contract.components.schemas.FailureCause.enum);
});
