// What keeps a repeated call from counting twice.
import { REPORTS } from './generated/contract.gen.js';
import { Request } from './platform.js';
import { uniqueId } from './unique-id.js';

const IDEMPOTENCY_KEY = 'Idempotency-Key';
const BATCH_PATH = '/user/reportOperations';

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const isReport = ({ url }: Request): boolean => REPORTS.some((path) => url.endsWith(path));

/** The server reads a name in any letter case and with `_` or `-`, and a blank as no value. */
const hasEventId = (report: unknown): boolean =>
  isObject(report) &&
  Object.entries(report).some(
    ([name, value]) =>
      name.replace(/[_-]/g, '').toLowerCase() === 'eventid' &&
      (typeof value === 'number' || (typeof value === 'string' && value.trim() !== '')),
  );

/**
 * Gives a report an `EventId`, and any other call an `Idempotency-Key`. The server stores the answer to
 * each key in a transaction of its own, while reports without a key share one and are several times as fast.
 */
export function makeRepeatable(
  request: Request,
  { body, signal = null }: { body?: unknown; signal?: AbortSignal | null },
): Request {
  if (request.headers.has(IDEMPOTENCY_KEY)) return request;
  if (request.url.endsWith(BATCH_PATH)) {
    // Items are given no id, since a retry would then answer `duplicate` to a caller who sent none.
    const items = isObject(body) && body.Operations;
    if (Array.isArray(items) && items.every(hasEventId)) return request;
  } else if (isReport(request) && isObject(body)) {
    if (hasEventId(body)) return request;
    const identified = JSON.stringify({ ...body, EventId: uniqueId() });
    // Not `request.signal`, which stops following the caller's signal once Node has collected `request`.
    return new Request(request, { body: identified, signal });
  }
  request.headers.set(IDEMPOTENCY_KEY, uniqueId());
  return request;
}

/** Registering or sending a code has no key, so it must not be repeated blindly. */
export const isRepeatable = (request: Request): boolean =>
  request.method === 'GET' || request.headers.has(IDEMPOTENCY_KEY) || isReport(request);
