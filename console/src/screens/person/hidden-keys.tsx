import { Alert, Checkbox, Stack } from '@mantine/core';
import { t } from 'i18next';
import type { PermissionRecord } from 'latchkey-sdk';
import type { ReactNode } from 'react';
import { showKey } from '../../access/key-terms';
import { facts } from '../../words/values';

interface Props {
  keys: PermissionRecord[];
  comeBack: boolean;
  onChange: (comeBack: boolean) => void;
}

/** Narrowing a key uncovers those beneath it. Whether they then apply is the manager's choice. */
export function HiddenKeys({ keys, comeBack, onChange }: Props): ReactNode {
  if (keys.length === 0) return null;
  return (
    <Alert color="brass" role="note" title={t('hidden.title')}>
      <Stack gap="xs">
        <div>
          {keys.map((key) => (
            <div key={key.PermissionId}>
              {facts(showKey(key), key.GroupId !== null && t('person.fromGroup'))}
            </div>
          ))}
        </div>
        <Checkbox label={t('hidden.comeBack')} checked={comeBack} onChange={() => onChange(!comeBack)} />
        {!comeBack && t('hidden.endForGood')}
      </Stack>
    </Alert>
  );
}
