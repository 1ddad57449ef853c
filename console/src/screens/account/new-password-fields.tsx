import type { UseFormReturnType } from '@mantine/form';
import { t } from 'i18next';
import type { ReactElement } from 'react';
import { useSession } from '../../api/session';
import { PasswordField } from '../../ui/account-fields';

interface Props {
  form: Pick<UseFormReturnType<{ password: string; fresh: string }>, 'getInputProps'>;
}

/** Asks for the current password and the one that replaces it. */
export function NewPasswordFields({ form }: Props): ReactElement {
  const { server } = useSession();
  return (
    <>
      <PasswordField
        label={t('account.currentPassword')}
        data-autofocus
        {...form.getInputProps('password')}
      />
      <PasswordField
        label={t('login.newPassword')}
        minimum={server.passwordMinLength}
        {...form.getInputProps('fresh')}
      />
    </>
  );
}
