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
