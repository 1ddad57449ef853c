import { pages } from 'latchkey-sdk';

/** A whole list, newest first. It is for a question that a part of the list would answer wrongly. */
export async function allPages<Page extends { NextCursor: string | null }, Item>(
  load: (page: { Limit: number; Cursor?: string }) => Promise<Page>,
  itemsOf: (page: Page) => Item[],
): Promise<Item[]> {
  const items: Item[] = [];
  for await (const page of pages((Cursor) => load({ Limit: 50, Cursor })))
    items.push(...[...itemsOf(page)].reverse());
  return items;
}
