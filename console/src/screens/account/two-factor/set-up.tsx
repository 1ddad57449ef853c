import { Center, Code, NativeSelect, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { t } from 'i18next';
import type { StartTwoFactorResponse } from 'latchkey-sdk';
import { QRCodeCanvas } from 'qrcode.react';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import { api } from '../../../api/client';
import { codeOf, fieldOf } from '../../../api/refusals';
import { useSession } from '../../../api/session';
import type { Once } from '../../../api/use-action';
import { needsPassword, PASSWORD_REFUSALS, PasswordField } from '../../../ui/account-fields';
import { required } from '../../../ui/action-form';
import { CodeField } from '../../../ui/code-field';
import { DialogForm, showOutcome } from '../../../ui/dialogs';
import { OTP_REFUSALS, OtpField, rewordWrongOtp } from '../../../ui/otp-field';
import { Note } from '../../../ui/rows';
import { RecoveryCodes } from './recovery-codes';

function Proof({ onStarted }: { onStarted: (started: StartTwoFactorResponse) => void }): ReactElement {
  const { me, server } = useSession();
  const recipients = [server.sendsTexts ? me.phone : '', server.sendsEmails ? me.email : ''].filter(Boolean);
  const [asksForCode, setAsksForCode] = useState(me.verified && recipients.length > 0);
  const form = useForm({
    initialValues: { password: '', recipient: recipients[0] ?? '', code: '' },
    validate: { password: needsPassword(), code: (typed) => (asksForCode ? required(typed) : null) },
  });
  const { password, recipient, code } = form.values;

  async function start(once: Once): Promise<void> {
    try {
      onStarted(await api.startTwoFactor({ ...once, body: { Password: password, Code: code || undefined } }));
    } catch (error) {
      if (codeOf(error) === 'missing_field' && fieldOf(error) === 'Code') setAsksForCode(true);
      throw error;
    }
  }

  return (
    <DialogForm
      form={form}
      refusals={{ ...PASSWORD_REFUSALS, Code: 'code' }}
      submit={t('twoFactor.next')}
      action={start}
    >
      <PasswordField label={t('account.yourPassword')} data-autofocus {...form.getInputProps('password')} />
      {asksForCode && (
        <>
          <Note>{t('twoFactor.whyCode')}</Note>
          {recipients.length > 1 && (
            <NativeSelect
              label={t('twoFactor.sendTo')}
              data={recipients}
              {...form.getInputProps('recipient')}
            />
          )}
          <CodeField identity={recipient} purpose="change" {...form.getInputProps('code')} />
        </>
      )}
    </DialogForm>
  );
}

function Confirmation({ started }: { started: StartTwoFactorResponse }): ReactElement {
  const form = useForm({ initialValues: { otp: '' }, validate: { otp: required } });
  const instructions = useRef<HTMLParagraphElement>(null);
  // The button that had the focus is gone, and a focused field would raise a phone's keyboard over the QR code.
  useEffect(() => instructions.current?.focus(), []);
  return (
    <DialogForm
      form={form}
      refusals={OTP_REFUSALS}
      submit={t('twoFactor.turnOn')}
      action={async (once) => {
        const answer = await api
          .confirmTwoFactor({ ...once, body: { Otp: form.values.otp } })
          .catch(rewordWrongOtp);
        showOutcome(t('twoFactor.turnedOn'), <RecoveryCodes codes={answer.RecoveryCodes} />);
      }}
    >
      <Text size="sm" tabIndex={-1} ref={instructions}>
        {t('twoFactor.scan')}
      </Text>
      <Center>
        <QRCodeCanvas
          value={started.Uri}
          size={200}
          marginSize={4}
          level="M"
          aria-label={t('twoFactor.qr')}
          style={{ borderRadius: 8 }}
        />
      </Center>
      <Text size="sm" fw={600}>
        {t('twoFactor.secret')}
      </Text>
      <Code fz="md" p="xs" ta="center" style={{ userSelect: 'all' }}>
        {started.Secret.replace(/.{4}(?=.)/g, '$& ')}
      </Code>
      <OtpField {...form.getInputProps('otp')} />
    </DialogForm>
  );
}

export function SetUp(): ReactElement {
  const [started, setStarted] = useState<StartTwoFactorResponse>();
  return started ? <Confirmation started={started} /> : <Proof onStarted={setStarted} />;
}
