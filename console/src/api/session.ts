import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ServerInfo, User } from 'latchkey-sdk';
import { createContext, use } from 'react';
import { setCurrency } from '../words/currency';
import { cache, SESSION_KEY } from './cache';
import { api } from './client';
import { codeOf } from './refusals';

export interface Visit {
  server: ServerInfo;
  me: User | null;
  /** Whether `me` manages any door. */
  manages: boolean;
  /** How many. */
  doorCount: number;
  /** For a time that concerns several doors: the zone of one that `me` manages. */
  zone: string;
  /** Someone was logged in on this page, and is no longer. */
  hasEnded: boolean;
}

export type Session = Visit & { me: User };

async function whoIsHere(): Promise<Partial<Visit> | undefined> {
  try {
    const [
      { User: me },
      {
        Machines: [door],
        Total: doorCount,
      },
    ] = await Promise.all([
      api.listSessions({ body: {} }),
      api.listMachines({ body: { Managed: true, Limit: 1 } }),
    ]);
    return { me, doorCount, ...(door && { manages: true, zone: door.timeZone }) };
  } catch (error) {
    if (codeOf(error) === 'invalid_token') return undefined;
    throw error;
  }
}

async function loadVisit(): Promise<Visit> {
  const { Server: server, HasWebSession } = await api.getServerInfo({ body: {} });
  setCurrency(server.currency);
  const here = HasWebSession ? await whoIsHere() : undefined;
  const before = cache.getQueryData<Visit>(SESSION_KEY);
  // One person's answers, passcodes among them, must not reach the next at this browser.
  if (before?.me && before.me.id !== here?.me?.id)
    cache.removeQueries({ predicate: ({ queryKey }) => queryKey[0] !== SESSION_KEY[0] });
  const hasEnded = !here && before !== undefined && (before.hasEnded || before.me !== null);
  return { server, me: null, manages: false, doorCount: 0, zone: server.timeZone, hasEnded, ...here };
}

// Fresh for a moment, so that the first render takes what was preloaded.
const VISIT = { queryKey: SESSION_KEY, queryFn: loadVisit, staleTime: 1000 };

/** The gate shows a failure. */
export const preloadVisit = (): Promise<unknown> => cache.query(VISIT).catch(() => undefined);

export const useVisit = (): UseQueryResult<Visit> => useQuery(VISIT);

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = use(SessionContext);
  if (!session) throw new Error('This screen must stand behind the login');
  return session;
}
