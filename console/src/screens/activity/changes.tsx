import { useQuery } from '@tanstack/react-query';
import { t } from 'i18next';
import type { AuditEntry } from 'latchkey-sdk';
import { ScrollText, Server } from 'lucide-react';
import type { ReactElement } from 'react';
import { api } from '../../api/client';
import { usePages } from '../../api/use-pages';
import { Card } from '../../ui/card';
import { Paged } from '../../ui/paged';
import { Face, Note, Row, Rows, Tile } from '../../ui/rows';
import { Empty } from '../../ui/states';
import { showInstant } from '../../words/time';
import { detailsOf, groupIdOf, headlineOf, showVia } from './audit-words';
import { useScope } from './use-scope';

/** An entry has only its group's id. One page of groups names most of them, and the others go without a name. */
function useGroupNames(entries: AuditEntry[] = []): (entry: AuditEntry) => string | undefined {
  const { data: groups } = useQuery({
    queryKey: ['newest groups'],
    queryFn: async () => (await api.listGroups({ body: { Limit: 50 } })).Groups,
    enabled: entries.some((entry) => groupIdOf(entry) !== undefined),
  });
  return (entry) => groups?.find(({ id }) => id === groupIdOf(entry))?.name;
}

export function Changes(): ReactElement {
  const { body } = useScope();
  const pages = usePages(
    ['audit', body],
    (page) => api.listAuditLog({ body: { ...body, IncludeFormer: true, ...page } }),
    ({ AuditLog }) => AuditLog,
  );
  const groupNameOf = useGroupNames(pages.items);
  return (
    <Card>
      <Paged pages={pages} empty={<Empty icon={ScrollText} text={t('audit.none')} />}>
        {(entries) => (
          <Rows>
            {entries.map((entry) => (
              <Row
                key={entry.id}
                lead={entry.Actor ? <Face user={entry.Actor} /> : <Tile icon={Server} color="gray" />}
                title={headlineOf(entry, groupNameOf(entry))}
                details={[...detailsOf(entry), showVia(entry)]}
                end={<Note>{showInstant(entry.at, entry.Machine.timeZone)}</Note>}
              />
            ))}
          </Rows>
        )}
      </Paged>
    </Card>
  );
}
