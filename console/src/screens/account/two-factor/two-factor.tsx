import { Button, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { t } from 'i18next';
import type { ReactElement } from 'react';
import { api } from '../../../api/client';
import { useSession } from '../../../api/session';
import { needsPassword, PASSWORD_REFUSALS, PasswordField } from '../../../ui/account-fields';
import { required } from '../../../ui/action-form';
import { Card } from '../../../ui/card';
import { announce, DialogForm, openDialog } from '../../../ui/dialogs';
import { OTP_REFUSALS, OtpField, rewordWrongOtp } from '../../../ui/otp-field';
import { Note } from '../../../ui/rows';
import { SetUp } from './set-up';

function TurningOff(): ReactElement {
  const form = useForm({
    initialValues: { password: '', otp: '' },
    validate: { password: needsPassword(), otp: required },
  });
  const { password: Password, otp: Otp } = form.values;
  return (
    <DialogForm
      form={form}
      refusals={{ ...PASSWORD_REFUSALS, ...OTP_REFUSALS }}
      isDangerous
      submit={t('twoFactor.turnOff')}
      action={async (once) => {
        await api.endTwoFactor({ ...once, body: { Password, Otp } }).catch(rewordWrongOtp);
        announce(t('twoFactor.turnedOff'));
      }}
    >
      <Text size="sm">{t('twoFactor.turnOffText')}</Text>
      <PasswordField label={t('account.yourPassword')} data-autofocus {...form.getInputProps('password')} />
      <OtpField takesRecoveryCode {...form.getInputProps('otp')} />
    </DialogForm>
  );
}

export function TwoFactor(): ReactElement {
  const { me } = useSession();
  const turnOff = (): void => openDialog(t('twoFactor.turnOffTitle'), <TurningOff />);
  const setUp = (): void => openDialog(t('twoFactor.setUpTitle'), <SetUp />);
  return (
    <Card
      title={t('twoFactor.title')}
      hint={me.twoFactor ? t('twoFactor.onHint') : t('twoFactor.offHint')}
      action={
        <Button variant="default" onClick={me.twoFactor ? turnOff : setUp}>
          {me.twoFactor ? t('twoFactor.turnOff') : t('twoFactor.setUp')}
        </Button>
      }
    >
      {me.twoFactor && <Note>{t('twoFactor.oldApps')}</Note>}
    </Card>
  );
}
