import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { User, UserAccess } from 'latchkey-sdk';
import { api } from './client';

/** Nothing is asked for id 0. */
export const usePerson = (UserId: number): UseQueryResult<User> =>
  useQuery({
    queryKey: ['person', UserId],
    queryFn: async () => (await api.getUser({ body: { UserList: { UserId } } })).UserInfo,
    enabled: UserId > 0,
  });

/** Null if they never had a key to this door. */
export async function accessOf(UserId: number, Mac: string): Promise<UserAccess | null> {
  return (
    (await api.listUserAccess({ body: { UserList: { UserId }, MacList: [{ Mac }], Limit: 1 } }))
      .Machines[0] ?? null
  );
}
