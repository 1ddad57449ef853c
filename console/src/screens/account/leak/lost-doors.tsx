import { Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { t } from 'i18next';
import type { AuditAction, AuditEntry } from 'latchkey-sdk';
import { DoorClosed } from 'lucide-react';
import type { ReactElement } from 'react';
import { allPages } from '../../../api/all-pages';
import { ALL_DOORS, api } from '../../../api/client';
import { useSession } from '../../../api/session';
import { Card } from '../../../ui/card';
import { Note, Row, Rows, Tile } from '../../../ui/rows';
import { Loaded } from '../../../ui/states';
import { showInstant } from '../../../words/time';
import { facts } from '../../../words/values';
import { headlineOf, showVia } from '../../activity/audit-words';

const CHANGES_OF_OWNER: AuditAction[] = ['machine.deleted', 'machine.transferred', 'machine.restored'];

/** The entries by which the user deleted or handed over a door that has not come back since. */
async function loadLosses(userId: number, From: string): Promise<AuditEntry[]> {
  const changes = await allPages(
    (page) =>
      api.listAuditLog({
        body: { MacList: ALL_DOORS, IncludeFormer: true, Actions: CHANGES_OF_OWNER, From, ...page },
      }),
    ({ AuditLog }) => AuditLog,
  );
  const hasComeBack = (loss: AuditEntry): boolean =>
    changes.some(
      (later) =>
        later.id > loss.id &&
        later.Machine.id === loss.Machine.id &&
        (later.action === 'machine.restored' ||
          (later.action === 'machine.transferred' && later.User?.id === userId)),
    );
  return changes.filter((entry) => entry.Actor?.id === userId && !hasComeBack(entry));
}

export function LostDoors({ since }: { since: string }): ReactElement {
  const { me } = useSession();
  const query = useQuery({
    // This searches a month of the audit log, which is too much to repeat every few seconds.
    queryKey: ['lost doors', me.id, since],
    queryFn: () => loadLosses(me.id, since),
    refetchInterval: false,
    staleTime: 'static',
  });
  return (
    <Card title={t('leak.doors')}>
      <Loaded query={query}>
        {(losses) =>
          losses.length === 0 ? (
            <Note>{t('leak.noDoors')}</Note>
          ) : (
            <>
              <Text size="sm">{t('leak.doorsHint')}</Text>
              <Rows>
                {losses.map((entry) => (
                  <Row
                    key={entry.id}
                    lead={<Tile icon={DoorClosed} color="brass" />}
                    title={headlineOf(entry, undefined)}
                    details={[
                      entry.Machine.macAddress,
                      facts(showInstant(entry.at, entry.Machine.timeZone), showVia(entry)),
                    ]}
                  />
                ))}
              </Rows>
            </>
          )
        }
      </Loaded>
    </Card>
  );
}
