/** `localStorage` and React Native's `AsyncStorage` fit as they are. */
export interface PhoneStorage {
  getItem(key: string): string | null | undefined | Promise<string | null | undefined>;
  setItem(key: string, value: string): unknown;
}

// Kept by name and not by object, since an app may make two queues or caches for one user.
const lastInLine = new Map<string, Promise<unknown>>();

/** Runs `work` once all earlier work in that line has ended. */
export function inTurn<Result>(line: string, work: () => Promise<Result>): Promise<Result> {
  const turn = (lastInLine.get(line) ?? Promise.resolve()).then(work);
  lastInLine.set(
    line,
    turn.catch(() => undefined),
  );
  return turn;
}
