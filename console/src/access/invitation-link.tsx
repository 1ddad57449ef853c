import { Center, Text } from '@mantine/core';
import { t } from 'i18next';
import type { CreatedInvitation } from 'latchkey-sdk';
import { QRCodeCanvas } from 'qrcode.react';
import { cache, SESSION_KEY } from '../api/cache';
import type { Visit } from '../api/session';
import { WordedError } from '../api/worded-error';
import { CopyField } from '../ui/copy-field';
import { showOutcome } from '../ui/dialogs';
import { showEndInstant } from '../words/time';

/** The code is in the fragment, which no server and no log ever sees. */
export function linkFor(code: string): string {
  // A manager may be at an address that only works inside the building.
  const publicUrl = cache.getQueryData<Visit>(SESSION_KEY)?.server.publicUrl;
  return new URL(`join#${code}`, publicUrl ? `${publicUrl}/console/` : document.baseURI).href;
}

/** Throws for a link that nobody can accept, so that its form stays open with what was typed. */
export function showLink({ code, state, expiresAt, EndsAt, timeZone }: CreatedInvitation): void {
  if (state !== 'open')
    throw new WordedError(state === 'expired' ? t('link.alreadyOver') : t('link.notOpen'));
  // A link also expires once its access is over.
  const deadline = EndsAt && Date.parse(EndsAt) < Date.parse(expiresAt) ? EndsAt : expiresAt;
  showOutcome(
    t('link.title'),
    <>
      <Center>
        <QRCodeCanvas
          value={linkFor(code)}
          size={220}
          marginSize={4}
          level="M"
          aria-label={t('link.qr')}
          style={{ borderRadius: 8 }}
        />
      </Center>
      <CopyField label={t('link.link')} value={linkFor(code)} />
      <Text size="sm" c="dimmed">
        {t('link.once', { time: showEndInstant(deadline, timeZone) })}
      </Text>
    </>,
  );
}
