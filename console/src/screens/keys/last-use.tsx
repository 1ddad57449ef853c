import { Text } from '@mantine/core';
import { t } from 'i18next';
import type { UserAccess } from 'latchkey-sdk';
import { closeDialog, DialogForm, openDialog } from '../../ui/dialogs';
import { Passcode } from '../../ui/passcode';

/** Starting the last use spends the key, and the passcode goes with it. So that one is asked about first. */
export function startUse({ Machine: door, Records }: UserAccess, start: () => Promise<unknown>): void {
  const isLast = Records.some(({ Active, UsesLeft }) => Active && UsesLeft === 1);
  if (!isLast || door.userPass === '') {
    void start();
    return;
  }
  openDialog(
    t('keys.lastUseTitle'),
    <DialogForm submit={t('keys.start')} action={() => start().then(closeDialog)}>
      <Text size="sm">{t('keys.lastUse')}</Text>
      <Passcode mac={door.macAddress} isMain />
    </DialogForm>,
  );
}
