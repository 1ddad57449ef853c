import { t } from 'i18next';
import { CopyField } from '../../ui/copy-field';
import { showOutcome } from '../../ui/dialogs';
import { Note } from '../../ui/rows';

export function showSecret(title: string, label: string, secret: string): void {
  showOutcome(
    title,
    <>
      <CopyField label={label} value={secret} />
      <Note>{t('account.secretOnce')}</Note>
    </>,
  );
}
