import { Center } from '@mantine/core';
import { t } from 'i18next';
import { QRCodeCanvas } from 'qrcode.react';
import type { ReactElement } from 'react';
import { cache, SESSION_KEY } from '../api/cache';
import type { Visit } from '../api/session';
import { CopyField } from './copy-field';

/** The code is in the fragment, which no server and no log ever sees. */
export function linkTo(page: 'join' | 'pass', code: string): string {
  // A manager may be at an address that only works inside the building.
  const publicUrl = cache.getQueryData<Visit>(SESSION_KEY)?.server.publicUrl;
  return new URL(`${page}#${code}`, publicUrl ? `${publicUrl}/console/` : document.baseURI).href;
}

export function LinkToSend({ link }: { link: string }): ReactElement {
  return (
    <>
      <Center>
        <QRCodeCanvas
          value={link}
          size={220}
          marginSize={4}
          level="M"
          aria-label={t('link.qr')}
          style={{ borderRadius: 8 }}
        />
      </Center>
      <CopyField label={t('link.link')} value={link} />
    </>
  );
}
