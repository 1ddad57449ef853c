import { Button } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { t } from 'i18next';
import type { Gateway } from 'latchkey-sdk';
import { Plus, Router } from 'lucide-react';
import type { ReactElement } from 'react';
import { refreshSoonWhile } from '../../api/cache';
import { GATEWAYS } from '../../api/devices';
import { Card } from '../../ui/card';
import { Screen } from '../../ui/screen';
import { Empty, Loaded } from '../../ui/states';
import { GatewayCard } from './gateway-card';
import { addGateway } from './key-form';

/** Its owner is probably watching for it to call, to find a device, or to take PINs off. */
const isExpected = ({ online, needsKey, Devices }: Gateway): boolean =>
  !needsKey &&
  (!online || Devices.length === 0 || Devices.some(({ mac, pinsRemoving }) => !mac || pinsRemoving > 0));

export function GatewaysScreen(): ReactElement {
  const query = useQuery({
    ...GATEWAYS,
    refetchInterval: refreshSoonWhile((gateways: Gateway[]) => gateways.some(isExpected)),
  });
  return (
    <Screen
      title={t('nav.gateways')}
      subtitle={t('gateways.about')}
      actions={
        <Button leftSection={<Plus size={16} />} onClick={addGateway}>
          {t('gateways.add')}
        </Button>
      }
    >
      <Loaded query={query}>
        {(gateways) =>
          gateways.length === 0 ? (
            <Card>
              <Empty icon={Router} text={t('gateways.none')} />
            </Card>
          ) : (
            gateways.map((gateway) => <GatewayCard key={gateway.id} gateway={gateway} />)
          )
        }
      </Loaded>
    </Screen>
  );
}
