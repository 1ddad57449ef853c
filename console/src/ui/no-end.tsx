import { Mark } from '@mantine/core';
import { t } from 'i18next';
import type { ReactElement } from 'react';

/** Wherever access is about to be given for ever. */
export function NoEnd(): ReactElement {
  return (
    <Mark color="brass" fw={700} px={4} bdrs="xs">
      {t('terms.noEnd')}
    </Mark>
  );
}
