import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { Hold, ListHoldsRequest, Machine } from 'latchkey-sdk';
import { inOrderOfStart } from '../words/holds';
import { allPages } from './all-pages';
import { ALL_DOORS, api } from './client';

export const takesReservations = ({ maxReserveMinutes }: Machine): boolean => maxReserveMinutes > 0;

export const reservePath = (mac: string): string => `/reserve?${new URLSearchParams({ mac })}`;

/** All pages, earliest first. The server pages by id, so one page could leave out the next hold to come. */
export const useHolds = (body: ListHoldsRequest, enabled = true): UseQueryResult<Hold[]> =>
  useQuery({
    queryKey: ['holds', body],
    queryFn: () =>
      allPages(
        (page) => api.listHolds({ body: { ...body, ...page } }),
        ({ Holds }) => Holds,
      ),
    select: inOrderOfStart,
    enabled,
  });

/** Those that have not ended, at every door, so that all the keys on a page share one call. */
export const useClosures = (): UseQueryResult<Hold[]> => useHolds({ MacList: ALL_DOORS, Kind: 'closure' });

/** As `useClosures`. */
export const useOwnReservations = (): UseQueryResult<Hold[]> => useHolds({ MacList: ALL_DOORS, Mine: true });
