import { QueryCache, QueryClient } from '@tanstack/react-query';
import { codeOf, isUndecided } from './refusals';

export const SESSION_KEY = ['session'];

/** How old a page that is in view may get. Others decide requests, end uses and take access away meanwhile. */
const REFRESH_MS = 15_000;

/** How old it may get while someone is watching for a gateway's answer. */
const SOON_MS = 3000;

/** A `refetchInterval` that is short while the data says that something is about to change. */
export const refreshSoonWhile =
  <Data>(isChanging: (data: Data) => boolean) =>
  ({
    state: { data, error },
  }: {
    state: { data: Data | undefined; error: Error | null };
  }): number | false => {
    // A refusal would only be repeated.
    if (error) return isUndecided(error) && REFRESH_MS;
    return data !== undefined && isChanging(data) ? SOON_MS : REFRESH_MS;
  };

export const cache: QueryClient = new QueryClient({
  defaultOptions: {
    queries: {
      retry: false,
      networkMode: 'always',
      refetchOnReconnect: true,
      refetchInterval: refreshSoonWhile(() => false),
    },
  },
  queryCache: new QueryCache({
    onError: (error) => {
      if (codeOf(error) === 'invalid_token') void refreshSession();
    },
  }),
});

export const refreshSession = (): Promise<void> => cache.invalidateQueries({ queryKey: SESSION_KEY });

/** One change can show on any screen. The session goes first, since it may have ended. */
export async function refreshAll(): Promise<void> {
  await refreshSession();
  await new Promise((rendered) => setTimeout(rendered));
  await cache.invalidateQueries({ predicate: ({ queryKey }) => queryKey[0] !== SESSION_KEY[0] });
}
