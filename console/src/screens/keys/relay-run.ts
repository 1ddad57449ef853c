// Whether the user has a relay running. No one answer of the server says so: `useStartedAt` is only for
// machines with a price, and `device` is hidden as soon as a key's last use has begun.
import { useQuery } from '@tanstack/react-query';
import type { LogEntry, Machine, UserAccess } from 'latchkey-sdk';
import { api } from '../../api/client';
import { serverNow } from '../../api/clock';
import { hasRelay } from '../../api/devices';
import { isRated } from '../../api/doors';
import { useSession } from '../../api/session';
import { useRefreshAt } from '../../api/use-refresh-at';
import { storage } from '../../browser/storage';

const USE = '0';
/** A device confirms within 10 seconds, so two times of one start differ by less than this. */
const SAME_START_MS = 20_000;

export interface RelayRun {
  isRunning: boolean;
  /** Only the browser that started the run knows when it ends. */
  endsAt: string | undefined;
}

const storedAs = (userId: number, { macAddress }: Machine): string => `latchkey-run-${userId}-${macAddress}`;

export function rememberRun(userId: number, door: Machine, seconds: number): void {
  const now = serverNow();
  storage.setItem(storedAs(userId, door), `${now} ${now + seconds * 1000}`);
}

const isSameStart = (a: number, b: number): boolean => Math.abs(a - b) < SAME_START_MS;

function rememberedEnd(userId: number, door: Machine, startedAt: number): number | undefined {
  const [start = NaN, end] = storage.getItem(storedAs(userId, door))?.split(' ').map(Number) ?? [];
  return isSameStart(start, startedAt) ? end : undefined;
}

/** When the device last confirmed a start, or NaN if it has stopped since. Phones have no say in that. */
function remoteStartIn(log: LogEntry[], door: Machine): number {
  const last = log.findLast(({ Machine, source }) => Machine.id === door.id && source !== 'phone');
  return last?.source === 'remote' && last.action === USE ? Date.parse(last.actiomTime) : NaN;
}

/** Undefined if the key is not to a relay. */
export function useRelayRun({ Machine: door, Access, useStartedAt }: UserAccess): RelayRun | undefined {
  const { id } = useSession().me;
  const mayHideRelay = door.device === null && !Access.allowed;
  const mayBeRunning = isRated(door) ? useStartedAt !== null : Access.because === 'no_uses_left';
  const { data: log = [] } = useQuery({
    queryKey: ['own log', id],
    queryFn: async () =>
      (await api.listUserLog({ body: { UserList: [{ UserId: String(id) }], Order: 'time', Limit: 50 } }))
        .UserLog,
    enabled: (hasRelay(door) && !isRated(door)) || (mayHideRelay && mayBeRunning),
    // A run ends with time alone, so an answer that is the same as the last must be looked at again too.
    notifyOnChangeProps: 'all',
  });
  const remoteStart = remoteStartIn(log, door);
  const startedAt = isRated(door) ? Date.parse(useStartedAt ?? '') : remoteStart;
  const end = rememberedEnd(id, door, startedAt);
  const isOn = isRated(door)
    ? useStartedAt !== null
    : serverNow() < (end ?? startedAt + door.maxUseMinutes * 60_000);
  const isStartedRemotely = end !== undefined || isSameStart(remoteStart, startedAt);
  const isRelay = hasRelay(door) || (mayHideRelay && mayBeRunning && isOn && isStartedRemotely);
  // A lock's last opening looks the same in the log, so that alone only puts Stop in the key's menu.
  const isRunning = isRelay && isOn && (hasRelay(door) || isRated(door) || end !== undefined);
  const endsAt = isRunning && end !== undefined ? new Date(end).toISOString() : undefined;
  useRefreshAt(endsAt);
  return isRelay ? { isRunning, endsAt } : undefined;
}
