import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { User } from 'latchkey-sdk';
import { api } from './client';

/** Nothing is asked for id 0. */
export const usePerson = (UserId: number): UseQueryResult<User> =>
  useQuery({
    queryKey: ['person', UserId],
    queryFn: async () => (await api.getUser({ body: { UserList: { UserId } } })).UserInfo,
    enabled: UserId > 0,
  });
