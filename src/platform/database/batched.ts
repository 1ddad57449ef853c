import pLimit from 'p-limit';

/** With one, the process would stand idle during each of its round trips. */
const CALLS_AT_ONCE = 2;

/**
 * Answers all lookups of one turn of the event loop with one query. It is no cache: the query
 * starts after each of them was asked, so it sees everything committed before.
 */
export function batched<Key, Row>(
  load: (keys: Key[]) => Promise<Row[]>,
  keyOf: (row: Row) => Key,
): (key: Key) => Promise<Row | undefined> {
  let next: { keys: Set<Key>; rows: Promise<Map<Key, Row>> } | undefined;
  const loadSoon = async (keys: Set<Key>): Promise<Map<Key, Row>> => {
    await new Promise(setImmediate);
    next = undefined;
    return new Map((await load([...keys])).map((row) => [keyOf(row), row]));
  };
  return async (key) => {
    if (!next) {
      const keys = new Set<Key>();
      next = { keys, rows: loadSoon(keys) };
    }
    next.keys.add(key);
    return (await next.rows).get(key);
  };
}

/**
 * Hands `work` the items that have gathered while its earlier calls ran, up to `limit`. Each caller gets
 * the result in their item's place, or the error of the whole call.
 */
export function gathered<Item, Result>(
  limit: number,
  work: (items: Item[]) => Promise<Result[]>,
): (item: Item) => Promise<Result | undefined> {
  let open: { items: Item[]; results: Promise<Result[]> } | undefined;
  const inTurn = pLimit(CALLS_AT_ONCE);
  const run = async (items: Item[]): Promise<Result[]> => {
    await new Promise(setImmediate);
    if (open?.items === items) open = undefined;
    return work(items);
  };
  return async (item) => {
    if (!open || open.items.length === limit) {
      const items: Item[] = [];
      open = { items, results: inTurn(run, items) };
    }
    const place = open.items.push(item) - 1;
    return (await open.results)[place];
  };
}
