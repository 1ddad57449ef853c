export class StaleError extends Error {}

/** An edit made on an old page could undo what someone did since, such as a revocation. */
export function assertUnchanged(shown: unknown, fresh: unknown): void {
  if (JSON.stringify(shown) !== JSON.stringify(fresh)) throw new StaleError();
}
