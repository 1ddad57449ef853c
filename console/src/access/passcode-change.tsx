import { Alert, Button, Text, TextInput, type TextInputProps } from '@mantine/core';
import { useForm } from '@mantine/form';
import { t } from 'i18next';
import type { DuePasscode, FormerHolder, Machine } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { useQuery } from '@tanstack/react-query';
import { api } from '../api/client';
import { announce, DialogForm, openDialog, showOutcome } from '../ui/dialogs';
import { nameOf } from '../words/values';

/** Not a password field, which a browser would offer to store. */
export function PasscodeField(props: TextInputProps): ReactElement {
  return <TextInput autoComplete="off" autoCapitalize="none" spellCheck={false} maxLength={100} {...props} />;
}

function whichOf(user: string, admin: string): 'user' | 'admin' | 'both' {
  if (user === '') return 'admin';
  return admin === '' ? 'user' : 'both';
}

export function WhyDue({ mac }: { mac: string }): ReactElement {
  const { data } = useQuery({
    queryKey: ['due passcode', mac],
    queryFn: () => api.listDuePasscodes({ body: { MacList: [{ Mac: mac }], Limit: 1 } }),
  });
  return <Text size="sm">{data?.Machines.flatMap(whyDue).join(' ')}</Text>;
}

function PasscodeChange({ door }: { door: Machine }): ReactElement {
  const ifSame = (typed: string, stored: string): string | null =>
    typed !== '' && typed === stored.trim() ? t('passcode.same') : null;
  const faultsOf = (user: string, admin: string): Record<string, string | null> => ({
    user: user === '' && admin === '' ? t('passcode.needsOne') : ifSame(user, door.userPass),
    admin: ifSame(admin, door.adminPass),
  });
  const form = useForm({
    initialValues: { user: '', admin: '' },
    transformValues: ({ user, admin }) => ({ user: user.trim(), admin: admin.trim() }),
    validate: (typed) => faultsOf(typed.user.trim(), typed.admin.trim()),
  });
  const { user, admin } = form.getTransformedValues();
  const placeholder = t('passcode.keep');
  return (
    <DialogForm
      form={form}
      refusals={{ UserPass: 'user', AdminPass: 'admin' }}
      submit={t('common.save')}
      action={async (once) => {
        const { Machine: saved } = await api.updateMachine({
          ...once,
          body: {
            MachineInfo: { Mac: door.macAddress, UserPass: user || undefined, AdminPass: admin || undefined },
          },
        });
        if (saved.passcodeChangeDue) showOutcome(t('passcode.stillDue'), <WhyDue mac={door.macAddress} />);
        else announce(t(`passcode.changed.${whichOf(user, admin)}`));
      }}
    >
      <Alert color="brass" role="note">
        {t('passcode.deviceFirst')}
      </Alert>
      <PasscodeField
        label={t('passcode.newUser')}
        placeholder={placeholder}
        data-autofocus
        {...form.getInputProps('user')}
      />
      <PasscodeField
        label={t('passcode.newAdmin')}
        placeholder={placeholder}
        {...form.getInputProps('admin')}
      />
    </DialogForm>
  );
}

export function ChangePasscodeButton({ door }: { door: Machine }): ReactElement {
  const title = t('passcode.changeTitle', { door: door.machineName });
  return (
    <Button variant="default" size="xs" onClick={() => openDialog(title, <PasscodeChange door={door} />)}>
      {t('passcode.change')}
    </Button>
  );
}

function whyOf({ User, because, revokedBy, accountSecured }: FormerHolder): string {
  const name = nameOf(User);
  if (accountSecured) return t('due.accountSecured', { name });
  if (revokedBy === 'transfer') return t('due.transfer', { name });
  if (because === 'revoked') return t('due.revoked', { name });
  if (because === 'no_uses_left') return t('due.usedUp', { name });
  if (because === 'no_credit') return t('due.noCredit', { name });
  if (because === 'ended' || because === 'no_record') return t('due.ended', { name });
  return t('due.demoted', { name });
}

/** A line each. */
export function whyDue({ Holders, holderCount, userPassDue, adminPassDue }: DuePasscode): string[] {
  const both = t('due.both');
  const one = userPassDue ? t('due.user') : t('due.admin');
  const others = holderCount - Holders.length;
  const reasons = [...Holders.map(whyOf), ...(others > 0 ? [t('due.others', { count: others })] : [])];
  return [reasons.join(t('due.joint')) + t('sentence.stop'), userPassDue && adminPassDue ? both : one];
}
