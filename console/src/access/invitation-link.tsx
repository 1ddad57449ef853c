import { Center, Text } from '@mantine/core';
import { t } from 'i18next';
import type { CreatedInvitation } from 'latchkey-sdk';
import { QRCodeCanvas } from 'qrcode.react';
import { CopyField } from '../ui/copy-field';
import { showOutcome } from '../ui/dialogs';
import { showInstant } from '../words/time';

/** The code is in the fragment, which no server and no log ever sees. */
export const linkFor = (code: string): string => new URL(`join#${code}`, document.baseURI).href;

export function showLink({ code, expiresAt, timeZone }: CreatedInvitation): void {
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
        {t('link.once', { time: showInstant(expiresAt, timeZone) })}
      </Text>
    </>,
  );
}
