import { Badge, Group, Text } from '@mantine/core';
import { t } from 'i18next';
import type { UserPin } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { adviceOn, PIN_COLORS } from '../../words/devices';

/** The state of someone's PIN, for a manager. */
export function PinLine({ pin }: { pin: UserPin }): ReactElement {
  const advice = adviceOn(pin);
  return (
    <Group gap="xs" mt={4} style={{ rowGap: 2 }}>
      <Badge color={PIN_COLORS[pin.state]}>{t('pins.theirs', { state: t(`pins.state.${pin.state}`) })}</Badge>
      {advice && <Text size="sm">{advice}</Text>}
    </Group>
  );
}
