/** Caches up to `size` results of a pure function, then starts afresh. Never use it for what the database may change. */
export function memoize<Key, Result>(size: number, compute: (key: Key) => Result): (key: Key) => Result {
  const results = new Map<Key, Result>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined) {
      if (results.size >= size) results.clear();
      result = compute(key);
      results.set(key, result);
    }
    return result;
  };
}
