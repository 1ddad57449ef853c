import { t } from 'i18next';
import { ScrollText, Server } from 'lucide-react';
import type { ReactElement } from 'react';
import { api } from '../../api/client';
import { usePages } from '../../api/use-pages';
import { Card } from '../../ui/card';
import { Paged } from '../../ui/paged';
import { Face, Note, Row, Rows, Tile } from '../../ui/rows';
import { Empty } from '../../ui/states';
import { showInstant } from '../../words/time';
import { detailsOf, headlineOf } from './audit-words';
import { useScope } from './use-scope';

export function Changes(): ReactElement {
  const { body } = useScope();
  const pages = usePages(
    ['audit', body],
    (page) => api.listAuditLog({ body: { ...body, ...page } }),
    ({ AuditLog }) => AuditLog,
  );
  return (
    <Card>
      <Paged pages={pages} empty={<Empty icon={ScrollText} text={t('audit.none')} />}>
        {(entries) => (
          <Rows>
            {entries.map((entry) => (
              <Row
                key={entry.id}
                lead={entry.Actor ? <Face user={entry.Actor} /> : <Tile icon={Server} color="gray" />}
                title={headlineOf(entry)}
                details={detailsOf(entry)}
                end={<Note>{showInstant(entry.at, entry.Machine.timeZone)}</Note>}
              />
            ))}
          </Rows>
        )}
      </Paged>
    </Card>
  );
}
