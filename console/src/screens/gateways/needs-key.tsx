import { Alert, Button, Stack } from '@mantine/core';
import { t } from 'i18next';
import { ShieldAlert } from 'lucide-react';
import type { ReactElement } from 'react';

export function NeedsKey({ onRenew }: { onRenew: () => void }): ReactElement {
  return (
    <Alert color="red" role="status" icon={<ShieldAlert />} title={t('gateways.needsKey')}>
      <Stack gap="xs" align="start">
        {t('gateways.needsKeyText')}
        <Button variant="default" size="xs" onClick={onRenew}>
          {t('gateways.newKey')}
        </Button>
      </Stack>
    </Alert>
  );
}
