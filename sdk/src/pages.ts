/**
 * Yields each page of a list, the newest first.
 *
 * @example
 * for await (const page of pages((Cursor) => api.listMachineLog({ body: { MacList, Cursor } }))) …
 */
export async function* pages<Page extends { NextCursor: string | null }>(
  load: (cursor: string | undefined) => Promise<Page>,
): AsyncGenerator<Page> {
  let cursor: string | undefined;
  do {
    const page = await load(cursor);
    yield page;
    cursor = page.NextCursor ?? undefined;
  } while (cursor !== undefined);
}
