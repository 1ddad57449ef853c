import { Button, Code, Text } from '@mantine/core';
import { t } from 'i18next';
import type { ReactElement } from 'react';
import { useSession } from '../../../api/session';
import { Note } from '../../../ui/rows';
import { saveFile } from '../../../ui/save-file';
import { contactOf, facts } from '../../../words/values';

export function RecoveryCodes({ codes }: { codes: string[] }): ReactElement {
  const { me } = useSession();
  function save(): void {
    const heading = facts(t('twoFactor.recoveryCodes'), location.host, contactOf(me));
    saveFile(
      'latchkey-recovery-codes.txt',
      new Blob([[heading, '', ...codes, ''].join('\n')], { type: 'text/plain' }),
    );
  }
  return (
    <>
      <Text size="sm">{t('twoFactor.recoveryHint')}</Text>
      <Code block fz="md" ta="center" role="group" aria-label={t('twoFactor.recoveryCodes')}>
        {codes.join('\n')}
      </Code>
      <Button onClick={save}>{t('twoFactor.saveCodes')}</Button>
      <Note>{t('twoFactor.oldApps')}</Note>
    </>
  );
}
