import { useInfiniteQuery } from '@tanstack/react-query';

export interface Pages<Item> {
  /** Newest first. Undefined until the first page has come. */
  items: Item[] | undefined;
  total: number | undefined;
  error: unknown;
  isLoadingMore: boolean;
  loadMore: (() => void) | undefined;
  retry: () => void;
}

interface Page {
  NextCursor?: string | null;
  Total?: number;
}

/** `key` must hold all that `load` depends on. */
export function usePages<Answer extends object, Item>(
  key: unknown[],
  load: (page: { Limit: number; Cursor?: string }) => Promise<Answer & Page>,
  itemsOf: (answer: Answer) => Item[],
  Limit = 25,
): Pages<Item> {
  const query = useInfiniteQuery({
    queryKey: [...key, Limit],
    queryFn: ({ pageParam }) => load({ Limit, Cursor: pageParam }),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: ({ NextCursor }) => NextCursor,
  });
  const pages = query.data?.pages;
  return {
    items: pages?.flatMap((page) => itemsOf(page).toReversed()),
    total: pages?.[0]?.Total,
    error: query.error,
    isLoadingMore: query.isFetchingNextPage,
    loadMore: query.hasNextPage ? () => void query.fetchNextPage() : undefined,
    retry: () => void query.refetch(),
  };
}
