import { rmSync } from 'node:fs';
import { newFolder } from '../../tools/local/daemons';

const tasks = [];

/** Runs after the file's last test, in reverse order. */
export const atEnd = (task) => void tasks.push(task);

export async function cleanUp() {
  for (const task of tasks.splice(0).reverse()) await task();
}

export function scratch() {
  const folder = newFolder();
  atEnd(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
