import { Button, Group, Stack, Text } from '@mantine/core';
import { modals } from '@mantine/modals';
import { notifications } from '@mantine/notifications';
import { t } from 'i18next';
import { Check } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { ActionForm, type ActionFormProps } from './action-form';
import { singleClick } from './single-click';

export const closeDialog = (): void => modals.closeAll();

/** It takes the place of any that is open. */
export function openDialog(title: string, children: ReactNode): void {
  closeDialog();
  modals.open({ title, children: <div key={title}>{children}</div> });
}

/** Says that a change was made, and closes its dialog. */
export function announce(message: string): void {
  closeDialog();
  notifications.show({
    message,
    icon: <Check size={16} />,
    role: 'status',
    withCloseButton: false,
    withBorder: true,
  });
}

export function DialogForm(props: Omit<ActionFormProps, 'onCancel'>): ReactElement {
  return <ActionForm {...props} onCancel={closeDialog} />;
}

/** Asks before something is taken away. */
export function confirm(
  title: string,
  consequence: string,
  submit: string,
  action: ActionFormProps['action'],
  more?: ReactNode,
): void {
  openDialog(
    title,
    <DialogForm submit={submit} action={action} isDangerous>
      <Text size="sm">{consequence}</Text>
      {more}
    </DialogForm>,
  );
}

/** An outcome that must be read. */
export function showOutcome(title: string, content: ReactNode): void {
  openDialog(
    title,
    <Stack>
      {content}
      <Group justify="end">
        <Button variant="default" onClick={singleClick(closeDialog)}>
          {t('common.done')}
        </Button>
      </Group>
    </Stack>,
  );
}
