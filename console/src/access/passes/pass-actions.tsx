import { Alert, Text } from '@mantine/core';
import { t } from 'i18next';
import type { Pass } from 'latchkey-sdk';
import { api } from '../../api/client';
import { confirm, openDialog, showOutcome } from '../../ui/dialogs';
import { doorNamesOf, guestOf } from '../../words/passes';
import { WithDoors } from '../with-doors';
import { AfterEnding, OldDigits } from './aftermath';
import { PassForm } from './pass-form';
import { showPassLink } from './pass-link';

export function changePass(pass: Pass): void {
  openDialog(
    t('pass.changeTitle'),
    <WithDoors macs={pass.macs}>{(doors) => <PassForm doors={doors} existing={pass} />}</WithDoors>,
  );
}

export function renewPass(pass: Pass): void {
  const name = guestOf(pass);
  confirm(
    t('pass.renewTitle', { name }),
    t('pass.renewText', { name }),
    t('pass.renew'),
    async (once) => {
      const { Pass: renewed } = await api.updatePass({
        ...once,
        body: { Pass: { PassId: pass.id, Renew: true } },
      });
      showPassLink(t('pass.renewed'), renewed, <OldDigits macs={renewed.macs} />);
    },
    pass.code === '' && (
      <Alert color="brass" role="note">
        {t('pass.renewBlind')}
      </Alert>
    ),
  );
}

export function endPass(pass: Pass): void {
  const words = { name: guestOf(pass), doors: doorNamesOf(pass) };
  confirm(t('pass.endTitle', words), t('pass.endText', words), t('pass.end'), async (once) => {
    await api.endPass({ ...once, body: { PassId: pass.id } });
    showOutcome(
      t('pass.ended'),
      <>
        <Text size="sm">{t('pass.endedText', words)}</Text>
        <AfterEnding pass={pass} />
      </>,
    );
  });
}
