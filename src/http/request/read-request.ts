import { validateSync } from 'class-validator';
import { refuse } from '../../platform/errors/refuse.js';
import { InvalidValue } from '../../platform/values/invalid-value.js';
import { isJsonObject } from './body.js';
import { pathTo, refusalFor } from './limits.js';

type Reader = (sent: unknown, path: string) => unknown;
export type RequestClass<T extends object = object> = new () => T;

const READERS = new Map<unknown, [field: string, reader: Reader][]>();
const VALIDATION = { stopAtFirstError: true, forbidUnknownValues: false };

/** Declares a field of a request class, and how its value is read. Undeclared fields are ignored. */
export const Read =
  (reader: Reader): PropertyDecorator =>
  (prototype, field) => {
    READERS.set(prototype.constructor, [
      ...(READERS.get(prototype.constructor) ?? []),
      [String(field), reader],
    ]);
  };

function readAt(reader: Reader, sent: unknown, path: string): unknown {
  try {
    return reader(sent, path);
  } catch (error) {
    throw error instanceof InvalidValue ? refuse.invalid(path, error.problem, error.limit) : error;
  }
}

/** A list of one may stand for its object, since fields such as `MacList` hold either, by route. */
export const objectOf =
  (type: RequestClass): Reader =>
  (sentOrList, path) => {
    const sent: unknown = Array.isArray(sentOrList) && sentOrList.length === 1 ? sentOrList[0] : sentOrList;
    if (!isJsonObject(sent)) throw new InvalidValue('notObject');
    const request = new type() as Record<string, unknown>;
    for (const [field, reader] of READERS.get(type) ?? []) {
      const given = sent[field] ?? undefined;
      const value = given === undefined ? undefined : readAt(reader, given, pathTo(path, field));
      if (value !== undefined) request[field] = value;
    }
    return request;
  };

/** One item may stand for a list of it. */
export const listOf =
  (reader: Reader): Reader =>
  (sent, path) =>
    (Array.isArray(sent) ? (sent as unknown[]) : [sent]).map((item, index) => {
      const itemPath = `${path}[${index}]`;
      const value = readAt(reader, item, itemPath);
      if (value === undefined) throw refuse.missing(itemPath);
      return value;
    });

/** Reads each spelling into its meaning, then lets class-validator check presence and limits. */
export function readRequest<T extends object>(type: RequestClass<T>, sent: unknown, path = ''): T {
  const request = readAt(objectOf(type), sent, path) as T;
  const [error] = validateSync(request, VALIDATION);
  if (error) throw refusalFor(error, path);
  return request;
}
