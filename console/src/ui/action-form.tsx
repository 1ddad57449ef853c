import { Button, Group, Stack, Text } from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import { notifications } from '@mantine/notifications';
import { t } from 'i18next';
import {
  type ReactElement,
  type ReactNode,
  type SubmitEvent,
  useEffect,
  useEffectEvent,
  useRef,
  useState,
} from 'react';
import { codeOf, explain, fieldOf, isUndecided } from '../api/refusals';
import { type Once, useAction } from '../api/use-action';
import { useLanguage } from '../texts/use-language';
import { singleClick } from './single-click';
import { Failed } from './states';

export interface ActionFormProps {
  form?: Pick<UseFormReturnType<never>, 'validate' | 'setFieldError' | 'errors'>;
  /** Which field shows a refusal, by its error code or by the API's name for the field. */
  refusals?: Record<string, string>;
  action: (once: Once) => Promise<unknown>;
  submit: string;
  isDangerous?: boolean;
  /** It may succeed only once, and has a button to leave it. */
  onCancel?: () => void;
  /** That button's name, where "Cancel" could be taken for the action itself. */
  cancel?: string;
  /** The action only looks something up, and the form goes on. */
  isStep?: boolean;
  isWide?: boolean;
  children?: ReactNode;
}

export const required = (value: unknown): string | null =>
  (typeof value === 'string' ? value.trim() === '' : value === null) ? t('refusal.missing_field') : null;

function goToFault(form: HTMLFormElement | null): void {
  const field = form?.querySelector<HTMLElement>('[aria-invalid=true]');
  // A day's calendar would open over the message.
  if (field?.matches('[data-dates-input]')) field.scrollIntoView({ block: 'center' });
  else field?.focus();
}

/** The button is disabled while its action runs, and the browser then drops the focus. */
function keepFocus(form: HTMLFormElement | null): void {
  if (document.activeElement === document.body) form?.querySelector<HTMLElement>('[type=submit]')?.focus();
}

export function ActionForm({
  form,
  refusals = {},
  action,
  submit,
  isDangerous,
  onCancel,
  cancel = t('common.cancel'),
  isStep,
  isWide,
  children,
}: ActionFormProps): ReactElement {
  const element = useRef<HTMLFormElement>(null);
  const [isSpent, setSpent] = useState(false);
  const placeOf = (error: unknown): string | undefined =>
    refusals[codeOf(error) ?? ''] ?? refusals[fieldOf(error) ?? ''];
  const showFault = (): void => void setTimeout(() => goToFault(element.current));
  const { run, isBusy, error } = useAction(
    (_, once) => action(once),
    (refusal) => {
      const place = placeOf(refusal);
      if (place) form?.setFieldError(place, explain(refusal));
      showFault();
      // The form is gone, or is about to give way to the login, and a revocation must not fail unseen.
      if (!element.current || codeOf(refusal) === 'invalid_token') {
        const title = isUndecided(refusal)
          ? t('form.unsure', { action: submit })
          : t('form.notDone', { action: submit });
        notifications.show({
          title,
          message: explain(refusal),
          color: 'red',
          autoClose: false,
          closeButtonProps: { 'aria-label': t('common.close') },
        });
      }
    },
  );

  const language = useLanguage();
  const reword = useEffectEvent(() => {
    if (!form) return;
    const faulty = Object.keys(form.errors);
    if (faulty.length === 0) return;
    form.validate();
    const place = placeOf(error);
    // The server words what is wrong with a value, and does so again at the next try.
    if (place && faulty.includes(place) && codeOf(error) !== 'invalid_field')
      form.setFieldError(place, explain(error));
  });
  useEffect(() => reword(), [language]);

  async function send(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (isSpent || form?.validate().hasErrors) showFault();
    else if ((await run()) && onCancel && !isStep) setSpent(true);
    setTimeout(() => keepFocus(element.current));
  }

  return (
    <form ref={element} onSubmit={(event) => void send(event)}>
      <Stack gap="sm">
        {children}
        {error !== undefined && !placeOf(error) && <Failed error={error} />}
        {error !== undefined && onCancel && isUndecided(error) && (
          <Text size="sm">{t('form.pressAgain')}</Text>
        )}
        <Group justify={onCancel ? 'end' : 'start'} gap="xs" mt="xs">
          {onCancel && (
            <Button variant="default" disabled={isBusy} onClick={singleClick(onCancel)}>
              {cancel}
            </Button>
          )}
          <Button
            type="submit"
            color={isDangerous ? 'red' : undefined}
            loading={isBusy}
            fullWidth={isWide}
            size={isWide ? 'md' : 'sm'}
            onClick={singleClick()}
          >
            {submit}
          </Button>
        </Group>
      </Stack>
    </form>
  );
}
