import { createRequire } from 'node:module';
import { type DestinationStream, pino, stdTimeFunctions } from 'pino';
import type PinoPretty from 'pino-pretty';
import { LogOutput } from './log-output.js';

function output(): DestinationStream {
  const lines = new LogOutput(process.stdout.fd, (dropped) => {
    log.warn({ dropped }, 'log lines were dropped, because standard output did not take them');
  });
  if (!process.stdout.isTTY) return lines;
  const { prettyFactory } = createRequire(import.meta.url)('pino-pretty') as typeof PinoPretty;
  const prettify = prettyFactory({ singleLine: true, ignore: 'pid,hostname' });
  return {
    write: (line) => {
      lines.write(prettify(line));
    },
  };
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
