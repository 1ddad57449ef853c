import { isDeepStrictEqual } from 'node:util';
import { validateSync } from 'class-validator';
import { refuse } from '../../platform/errors/refuse.js';
import { InvalidValue } from '../../platform/values/invalid-value.js';
import { isMac } from '../../platform/values/mac.js';
import { isSentTime, mergeTimes } from '../../platform/values/parse-time.js';
import { isJsonObject, type JsonObject } from './body.js';
import { fieldKey, isSlipOf, isWindowBound } from './field-names.js';
import { pathTo, refusalFor } from './limits.js';

/** A route that changes something refuses a field that was probably meant for it. One that reads ignores it. */
export type NearMisses = 'refuse' | 'ignore';

type Reader = (sent: unknown, path: string, nearMisses: NearMisses) => unknown;
export type RequestClass<T extends object = object> = new () => T;

interface Field {
  name: string;
  reader: Reader;
}

/** Each request class's fields, by `fieldKey`. */
const FIELDS = new Map<unknown, Map<string, Field>>();
const VALIDATION = { stopAtFirstError: true, forbidUnknownValues: false };
/** Lost beside their object, these would leave more access than was meant. */
const LIMITS_OF_ACCESS = ['StartTime', 'EndTime', 'Schedule', 'MaxUses', 'Permission', 'ExpiresAt'];

/** Declares a field of a request class, and how its value is read. */
export const Read =
  (reader: Reader): PropertyDecorator =>
  ({ constructor }, property) => {
    const name = String(property);
    FIELDS.set(constructor, new Map(FIELDS.get(constructor)).set(fieldKey(name), { name, reader }));
  };

function readAt(reader: Reader, sent: unknown, path: string, nearMisses: NearMisses): unknown {
  try {
    return reader(sent, path, nearMisses);
  } catch (error) {
    throw error instanceof InvalidValue ? refuse.invalid(path, error.problem, error.limit) : error;
  }
}

/** The one value that two spellings of a field mean, or undefined if they disagree. */
function merge(field: string, a: unknown, b: unknown): unknown {
  if (isSentTime(a) && isSentTime(b)) {
    const time = mergeTimes(a, b);
    // Only a window is checked again once the machine's zone is known.
    return time?.alsoWallClock === undefined || isWindowBound(field) ? time : undefined;
  }
  return (isMac(a) && isMac(b) ? a.key === b.key : isDeepStrictEqual(a, b)) ? a : undefined;
}

/** The exact name wins. Without a value under it, the other spellings count. */
function readField(
  { name, reader }: Field,
  sent: JsonObject,
  otherNames: string[],
  path: string,
  nearMisses: NearMisses,
): unknown {
  const read = (sentName: string): unknown => readAt(reader, sent[sentName], path, nearMisses);
  const exact = (sent[name] ?? undefined) === undefined ? undefined : read(name);
  if (exact !== undefined) return exact;
  const [first, ...others] = otherNames.map(read).filter((value) => value !== undefined);
  return others.reduce((value, other) => {
    const merged = merge(name, value, other);
    if (merged === undefined) throw refuse.invalid(path, 'spellingsDisagree');
    return merged;
  }, first);
}

/** The limits of access that the objects in a field could hold and do not, each with the path of its first such place. */
function absentLimits(value: unknown, path: string): Map<string, string> {
  const absent = new Map<string, string>();
  for (const [index, item] of [value].flat().entries()) {
    if (!isJsonObject(item)) continue;
    for (const limit of LIMITS_OF_ACCESS)
      if (
        !absent.has(limit) &&
        item[limit] === undefined &&
        FIELDS.get(item.constructor)?.has(fieldKey(limit))
      )
        absent.set(limit, pathTo(Array.isArray(value) ? `${path}[${index}]` : path, limit));
  }
  return absent;
}

/** Throws if one of the `unknown` names, by `fieldKey`, was probably meant for a field of `values`' class, or of an object inside it. */
function assertNoNearMiss(
  unknown: Map<string, string>,
  fields: Iterable<Field>,
  values: JsonObject,
  path: string,
): void {
  const slipOf = (field: string): string | undefined => {
    for (const [key, name] of unknown) if (isSlipOf(key, field)) return name;
    return undefined;
  };
  for (const field of fields) {
    const value = values[field.name];
    const fieldPath = pathTo(path, field.name);
    const slip = value === undefined ? slipOf(field.name) : undefined;
    if (slip !== undefined) throw refuse.invalid(fieldPath, 'misspelled', slip.slice(0, 100));
    for (const [limit, limitPath] of absentLimits(value, fieldPath))
      if (unknown.has(fieldKey(limit)) || slipOf(limit) !== undefined)
        throw refuse.invalid(limitPath, 'besideItsObject', field.name);
  }
}

/** A list of one may stand for its object, since fields such as `MacList` hold either, by route. */
export const objectOf =
  (type: RequestClass): Reader =>
  (sentOrList, path, nearMisses) => {
    const sent: unknown = Array.isArray(sentOrList) && sentOrList.length === 1 ? sentOrList[0] : sentOrList;
    if (!isJsonObject(sent)) throw new InvalidValue('notObject');
    const fields = FIELDS.get(type) ?? new Map<string, Field>();
    const otherNames = new Map<Field, string[]>();
    const unknown = new Map<string, string>();
    for (const name of Object.keys(sent)) {
      // So that a Machine which is sent back, with "" for a passcode, erases nothing.
      if (sent[name] === null || sent[name] === '') continue;
      const key = fieldKey(name);
      const field = fields.get(key);
      if (!field) unknown.set(key, name);
      else if (field.name !== name && !otherNames.get(field)?.push(name)) otherNames.set(field, [name]);
    }
    const values: JsonObject = {};
    for (const field of fields.values()) {
      const value = readField(field, sent, otherNames.get(field) ?? [], pathTo(path, field.name), nearMisses);
      if (value !== undefined) values[field.name] = value;
    }
    if (nearMisses === 'refuse' && unknown.size > 0) assertNoNearMiss(unknown, fields.values(), values, path);
    return Object.assign(new type(), values);
  };

/** One item may stand for a list of it, and a blank in its place for no list. */
export const listOf =
  (reader: Reader): Reader =>
  (sent, path, nearMisses) => {
    const read = (item: unknown, index: number): unknown =>
      readAt(reader, item, `${path}[${index}]`, nearMisses);
    const items = Array.isArray(sent) ? sent.map(read) : [read(sent, 0)];
    const blank = items.indexOf(undefined);
    if (blank < 0) return items;
    if (Array.isArray(sent)) throw refuse.missing(`${path}[${blank}]`);
    return undefined;
  };

/** Reads each spelling into its meaning, then lets class-validator check presence and limits. */
export function readRequest<T extends object>(
  type: RequestClass<T>,
  sent: unknown,
  nearMisses: NearMisses,
  path = '',
): T {
  const request = readAt(objectOf(type), sent, path, nearMisses) as T;
  const [error] = validateSync(request, VALIDATION);
  if (error) throw refusalFor(error, path);
  return request;
}
