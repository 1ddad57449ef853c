// A start or a stop counts from when it was pressed. It is saved on this device until the server has answered it.
import { notifications } from '@mantine/notifications';
import { useQuery } from '@tanstack/react-query';
import { t } from 'i18next';
import { type OperationAction, type QueuedReport, ReportQueue } from 'latchkey-sdk';
import { useEffect } from 'react';
import { cache } from '../../api/cache';
import { api } from '../../api/client';
import { serverNow } from '../../api/clock';
import { explainCode } from '../../api/refusals';
import { useSession } from '../../api/session';
import { storage } from '../../browser/storage';

const RETRY_MS = 5000;
/** After this long without an answer, the page says that the report is waiting. */
export const PATIENCE_MS = 2000;
const REPORTS_KEY = 'own reports';

/** A report that the keys on the page do not show yet. */
export type OwnReport = QueuedReport & { isSent: boolean };

/** By user. The connection may drop between a report's answer and the refresh of the keys. */
const sentSinceRefresh = new Map<number, QueuedReport[]>();

const showReports = (): Promise<void> => cache.invalidateQueries({ queryKey: [REPORTS_KEY] });

// A new queue asks afresh who is logged in, which another tab may have changed.
const queueOf = (userId: number): ReportQueue => new ReportQueue({ api, storage, userId, now: serverNow });

export const labelOf = (action: OperationAction): string =>
  action === 'Use' ? t('keys.start') : t('keys.stop');

/** Says whether all that was waiting is now in the log. What could not be sent stays saved. */
async function send(userId: number): Promise<boolean> {
  const answered = await queueOf(userId)
    .flush()
    .catch(() => undefined);
  const refused = answered?.filter(({ Status }) => Status === 'refused') ?? [];
  for (const { Action: action, ErrorCode = 'internal_error' } of refused)
    notifications.show({
      title: t('form.notDone', { action: labelOf(action) }),
      message: explainCode(ErrorCode),
      color: 'red',
      autoClose: false,
      closeButtonProps: { 'aria-label': t('common.close') },
    });
  const logged = answered?.filter(({ Status }) => Status !== 'refused') ?? [];
  sentSinceRefresh.set(userId, [...(sentSinceRefresh.get(userId) ?? []), ...logged]);
  return answered !== undefined && refused.length === 0;
}

async function refreshKeys(userId: number): Promise<void> {
  const sent = sentSinceRefresh.get(userId) ?? [];
  await showReports();
  if (sent.length === 0) return;
  const isFresh = await cache.refetchQueries({ queryKey: ['keys'] }, { throwOnError: true }).then(
    () => true,
    () => false,
  );
  if (!isFresh) return;
  const later = sentSinceRefresh.get(userId)?.filter((report) => !sent.includes(report));
  sentSinceRefresh.set(userId, later ?? []);
  await showReports();
}

/** The oldest first. */
export function useOwnReports(): OwnReport[] {
  const { id } = useSession().me;
  const { data = [] } = useQuery({
    queryKey: [REPORTS_KEY, id],
    queryFn: async (): Promise<OwnReport[]> => {
      const waiting = await queueOf(id).pending();
      return [
        ...(sentSinceRefresh.get(id) ?? []).map((report) => ({ ...report, isSent: true })),
        ...waiting.map((report) => ({ ...report, isSent: false })),
      ];
    },
  });
  return data;
}

/** Keeps trying while anything waits, on whichever screen. */
export function useReportSending(): void {
  const { id } = useSession().me;
  const isWaiting = useOwnReports().length > 0;
  useEffect(() => {
    if (!isWaiting) return;
    let isSending = false;
    const retry = (): void => {
      if (isSending) return;
      isSending = true;
      void send(id)
        .then(() => refreshKeys(id))
        .finally(() => (isSending = false));
    };
    const timer = setInterval(retry, RETRY_MS);
    addEventListener('online', retry);
    return () => {
      clearInterval(timer);
      removeEventListener('online', retry);
    };
  }, [id, isWaiting]);
}

/** A press never waits for the network, so Stop can follow Start on any connection. `onLogged` is for a prompt answer. */
export function useReport(mac: string, onLogged?: () => void): (action: OperationAction) => Promise<void> {
  const { id } = useSession().me;
  return async (action) => {
    await queueOf(id).add(mac, action);
    await showReports();
    const patience = new Promise((giveUp) => setTimeout(giveUp, PATIENCE_MS));
    const sending = send(id);
    void sending.then(() => refreshKeys(id));
    void Promise.race([sending, patience]).then((isLogged) => isLogged && onLogged?.());
  };
}
