import { exists, t } from 'i18next';
import type { DeviceEventKind } from 'latchkey-sdk';
import { History } from 'lucide-react';
import type { ReactElement } from 'react';
import { api } from '../../../api/client';
import type { Door } from '../../../api/doors';
import { usePages } from '../../../api/use-pages';
import { Card } from '../../../ui/card';
import { Paged } from '../../../ui/paged';
import { Row, Rows } from '../../../ui/rows';
import { Empty } from '../../../ui/states';
import { showInstant } from '../../../words/time';

/** A later server may name a kind that has no words here. */
const inWords = (kind: DeviceEventKind): string =>
  exists(`deviceEvents.kind.${kind}`) ? t(`deviceEvents.kind.${kind}`) : t('deviceEvents.other');

export function DeviceEvents({ door }: { door: Door }): ReactElement {
  const pages = usePages(
    ['device events', door.macAddress],
    (page) => api.listDeviceEvents({ body: { MacList: [{ Mac: door.macAddress }], ...page } }),
    (answer) => answer.DeviceEvents,
    5,
  );
  return (
    <Card title={t('deviceEvents.title')} hint={t('deviceEvents.hint')}>
      <Paged pages={pages} empty={<Empty icon={History} text={t('deviceEvents.none')} />}>
        {(events) => (
          <Rows>
            {events.map(({ id, kind, at }) => (
              <Row key={id} title={inWords(kind)} details={[showInstant(at, door.timeZone)]} />
            ))}
          </Rows>
        )}
      </Paged>
    </Card>
  );
}
