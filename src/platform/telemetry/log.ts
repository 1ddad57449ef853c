import { createRequire } from 'node:module';
import { destination, type DestinationStream, pino, stdTimeFunctions } from 'pino';
import type PinoPretty from 'pino-pretty';

function output(): DestinationStream {
  // A write for each line would cost as much as a query. What is buffered is also written on exit.
  if (!process.stdout.isTTY)
    return destination({ sync: false, minLength: 60_000, maxWrite: 120_000, periodicFlush: 50 });
  const pretty = createRequire(import.meta.url)('pino-pretty') as typeof PinoPretty;
  return pretty({ singleLine: true, ignore: 'pid,hostname' });
}

/** Only these fields: a database error also carries its statement's values, secrets among them. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: String(error) };
  return {
    type: error.name,
    code: 'code' in error ? error.code : undefined,
    message: error.message,
    stack: error.stack,
  };
}

/** JSON lines, or readable text on a terminal. */
export const log = pino(
  {
    timestamp: stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
    serializers: { err: describeError },
  },
  output(),
);
