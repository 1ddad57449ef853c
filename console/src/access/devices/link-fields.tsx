import { NativeSelect } from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import { t } from 'i18next';
import type { DeviceKind, RemoteOpen } from 'latchkey-sdk';
import type { ReactElement } from 'react';

const PIN_LENGTHS = [4, 5, 6, 7, 8];
const REMOTE_OPEN: RemoteOpen[] = ['nobody', 'managers', 'everyone'];

export const USUAL_PIN_LENGTH = 6;

export interface LinkDraft {
  pinLength: string;
  remoteOpen: RemoteOpen;
}

export const LINK_REFUSALS = { PinLength: 'pinLength' };

interface Props {
  kind: DeviceKind;
  form: Pick<UseFormReturnType<LinkDraft>, 'getInputProps'>;
}

/** The settings of a link between a device and a door. */
export function LinkFields({ kind, form }: Props): ReactElement {
  return (
    <>
      {kind === 'lock' && (
        <NativeSelect
          label={t('device.pinLength')}
          description={t('device.pinLengthHint')}
          data={PIN_LENGTHS.map((count) => ({ value: String(count), label: t('device.digits', { count }) }))}
          {...form.getInputProps('pinLength')}
        />
      )}
      <NativeSelect
        label={t(`device.remoteLabel.${kind}`)}
        data={REMOTE_OPEN.map((value) => ({ value, label: t(`device.remote.${value}`) }))}
        {...form.getInputProps('remoteOpen')}
      />
    </>
  );
}
