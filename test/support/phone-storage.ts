import { sleep } from './wait';

/** Slow and uneven, as a phone's is. */
export function newStorage() {
  const items = new Map();
  return {
    items,
    getItem: async (key) => (await sleep(Math.random() * 2), items.get(key)),
    setItem: async (key, value) => (await sleep(Math.random() * 2), void items.set(key, value)),
  };
}
