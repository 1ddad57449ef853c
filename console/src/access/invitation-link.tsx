import { Text } from '@mantine/core';
import { t } from 'i18next';
import type { CreatedInvitation } from 'latchkey-sdk';
import { WordedError } from '../api/worded-error';
import { showOutcome } from '../ui/dialogs';
import { linkTo, LinkToSend } from '../ui/link-to-send';
import { showEndInstant } from '../words/time';

/** Throws for a link that nobody can accept, so that its form stays open with what was typed. */
export function showLink({ code, state, expiresAt, EndsAt, timeZone }: CreatedInvitation): void {
  if (state !== 'open')
    throw new WordedError(state === 'expired' ? t('link.alreadyOver') : t('link.notOpen'));
  // A link also expires once its access is over.
  const deadline = EndsAt && Date.parse(EndsAt) < Date.parse(expiresAt) ? EndsAt : expiresAt;
  showOutcome(
    t('link.title'),
    <>
      <LinkToSend link={linkTo('join', code)} />
      <Text size="sm" c="dimmed">
        {t('link.once', { time: showEndInstant(deadline, timeZone) })}
      </Text>
    </>,
  );
}
