import { Alert, Checkbox, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { t } from 'i18next';
import type { Gateway } from 'latchkey-sdk';
import { type ReactElement, useState } from 'react';
import { api } from '../../api/client';
import { GATEWAYS } from '../../api/devices';
import { codeOf } from '../../api/refusals';
import { WordedError } from '../../api/worded-error';
import type { Once } from '../../api/use-action';
import { announce, DialogForm, openDialog } from '../../ui/dialogs';

/** A linked lock always has at least its owner's PIN. */
const holdsPins = ({ Devices }: Gateway): boolean =>
  Devices.some(({ kind, mac, pinsRemoving }) => pinsRemoving > 0 || (kind === 'lock' && mac !== null));

function Deletion({ shown }: { shown: Gateway }): ReactElement {
  const gateway = useQuery(GATEWAYS).data?.find(({ id }) => id === shown.id) ?? shown;
  const [isForced, setForced] = useState(false);
  const [wasRefused, setRefused] = useState(false);

  async function remove(once: Once): Promise<void> {
    try {
      await api.deleteGateway({ ...once, body: { GatewayId: gateway.id, Force: isForced } });
    } catch (error) {
      if (codeOf(error) !== 'pins_remain') throw error;
      setRefused(true);
      throw new WordedError(t('gateways.notDeleted'));
    }
    announce(t('gateways.deleted'));
  }

  return (
    <DialogForm isDangerous submit={t('gateways.delete')} action={remove}>
      <Text size="sm">{t('gateways.deleteText')}</Text>
      {(holdsPins(gateway) || wasRefused || isForced) && (
        <>
          <Alert color="brass" role="note" title={t('gateways.pinsRemain')}>
            {t('gateways.pinsRemainText')}
          </Alert>
          <Checkbox label={t('gateways.force')} checked={isForced} onChange={() => setForced(!isForced)} />
        </>
      )}
      {isForced && <Alert color="red">{t('gateways.forceText')}</Alert>}
    </DialogForm>
  );
}

export function deleteGateway(gateway: Gateway): void {
  openDialog(t('gateways.deleteTitle', { name: gateway.name }), <Deletion shown={gateway} />);
}
