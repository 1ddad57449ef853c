/** For what must stay out of a command's output. */
export function printAside(line: string): void {
  process.stderr.write(`${line}\n`);
}
