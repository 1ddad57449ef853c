import { Badge, Button } from '@mantine/core';
import { t } from 'i18next';
import type { MyApplication } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { APPROVED, PENDING, quoted, showRequest } from '../../access/requests';
import { api } from '../../api/client';
import { usePages } from '../../api/use-pages';
import { Card } from '../../ui/card';
import { announce, confirm } from '../../ui/dialogs';
import { Paged } from '../../ui/paged';
import { Note, Row, Rows } from '../../ui/rows';

function Outcome({ request: { statusCode, withdrawn } }: { request: MyApplication }): ReactElement {
  if (statusCode === PENDING) return <Badge color="brass">{t('request.waiting')}</Badge>;
  if (statusCode === APPROVED) return <Badge>{t('request.approved')}</Badge>;
  return <Badge color="gray">{withdrawn ? t('request.withdrawn') : t('request.declined')}</Badge>;
}

function withdraw({ id, machineName }: MyApplication): void {
  confirm(
    t('request.withdrawTitle', { door: machineName }),
    t('request.withdrawText'),
    t('request.withdraw'),
    async (once) => {
      await api.withdrawApplication({ ...once, body: { ShenQingId: id } });
      announce(t('request.withdrawnDone'));
    },
  );
}

export function MyRequests(): ReactElement {
  const pages = usePages(
    ['my requests'],
    (body) => api.listMyApplications({ body }),
    ({ Applyings }) => Applyings,
    5,
  );
  return (
    <Card title={t('request.mine')}>
      <Paged pages={pages} empty={<Note>{t('request.none')}</Note>}>
        {(requests) => (
          <Rows>
            {requests.map((request) => (
              <Row
                key={request.id}
                title={request.machineName}
                badge={<Outcome request={request} />}
                details={[showRequest(request, request.timeZone), quoted(request.reason)]}
                end={
                  request.statusCode === PENDING && (
                    <Button variant="default" size="xs" onClick={() => withdraw(request)}>
                      {t('request.withdraw')}
                    </Button>
                  )
                }
              />
            ))}
          </Rows>
        )}
      </Paged>
    </Card>
  );
}
