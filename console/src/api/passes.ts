import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { Calendar, ListPassesRequest, Pass } from 'latchkey-sdk';
import { allPages } from './all-pages';
import { refreshSoonWhile } from './cache';
import { api } from './client';
import { type Pages, usePages } from './use-pages';

export const isUnended = ({ state }: Pass): boolean => state === 'upcoming' || state === 'current';

/** Null unless the caller manages all of its doors. */
export const loadPass = async (PassId: number): Promise<Pass | null> =>
  (await api.listPasses({ body: { PassId, Limit: 1 } })).Passes[0] ?? null;

/** `known` is shown until the pass has been read again. */
export const usePass = (id: number, known?: Pass): UseQueryResult<Pass | null> =>
  useQuery({
    // With the code, so that a renewed pass never shows its old link for a moment.
    queryKey: ['pass', id, known?.code],
    queryFn: () => loadPass(id),
    initialData: known,
    refetchInterval: refreshSoonWhile(
      (pass: Pass | null) => pass?.pins.some(({ state }) => state === 'setting') ?? false,
    ),
    gcTime: 0,
  });

export const usePasses = (body: ListPassesRequest, limit?: number): Pages<Pass> =>
  usePages(
    ['passes', body],
    (page) => api.listPasses({ body: { ...body, ...page } }),
    ({ Passes }) => Passes,
    limit,
  );

export const loadCalendars = (): Promise<Calendar[]> =>
  allPages(
    (body) => api.listCalendars({ body }),
    ({ Calendars }) => Calendars,
  );

export const useCalendars = (): UseQueryResult<Calendar[]> =>
  useQuery({ queryKey: ['calendars'], queryFn: loadCalendars });
