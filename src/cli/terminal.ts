import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { InvalidArgumentError } from 'commander';
import { type Mac, parseMac } from '../platform/values/mac.js';

export function print(line: string): void {
  process.stdout.write(`${line}\n`);
}

export type Cell = string | number | boolean | null;

/** Users' text must not start a line or a column, or steer the terminal. */
export const printable = (cell: Cell): string =>
  String(cell ?? '').replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, ' ');

export function printCells(cells: Cell[]): void {
  print(cells.map(printable).join('\t'));
}

export function parseId(text: string): number {
  if (!/^\d{1,10}$/.test(text)) throw new InvalidArgumentError('It must be an id, which is a whole number.');
  return Number(text);
}

export function parseMacArgument(text: string): Mac {
  try {
    return parseMac(text);
  } catch {
    throw new InvalidArgumentError('It must have 1 to 100 characters.');
  }
}

/** From standard input and without echo: an argument would show in `ps` and in the shell's history. */
export async function readSecret(prompt: string): Promise<string> {
  const { isTTY } = process.stdin;
  if (isTTY) process.stderr.write(prompt);
  const nowhere = new Writable({
    write: (_chunk, _encoding, done) => {
      done();
    },
  });
  for await (const line of createInterface({ input: process.stdin, output: nowhere, terminal: isTTY })) {
    if (isTTY) process.stderr.write('\n');
    return line;
  }
  return '';
}
