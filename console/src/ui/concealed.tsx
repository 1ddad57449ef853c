import { Button, Group, Text } from '@mantine/core';
import { t } from 'i18next';
import { Eye, EyeOff } from 'lucide-react';
import { type ReactElement, type ReactNode, useState } from 'react';
import { singleClick } from './single-click';

interface Props {
  /** The text of the button that shows it. */
  show: string;
  isMain?: boolean;
  children: ReactNode;
}

export function Digits({ children }: { children: string }): ReactElement {
  return (
    <Text
      ff="monospace"
      fz={children.length > 10 ? 20 : 34}
      fw={700}
      lts={3}
      lh={1.2}
      translate="no"
      style={{ whiteSpace: 'pre-wrap' }}
    >
      {children}
    </Text>
  );
}

/** A passcode or a PIN, which is not in the page until it is asked for. */
export function Concealed({ show, isMain, children }: Props): ReactElement {
  const [isShown, setShown] = useState(false);
  return (
    <Group justify="space-between" gap="xs" mih={44}>
      <div aria-live="polite" style={{ flex: '1 1 auto' }}>
        {isShown ? (
          children
        ) : (
          <Text aria-hidden fz={26} lts={2} lh={1} c="dimmed">
            ••••••
          </Text>
        )}
      </div>
      <Button
        variant={isMain && !isShown ? 'filled' : 'default'}
        leftSection={isShown ? <EyeOff size={16} /> : <Eye size={16} />}
        onClick={singleClick(() => setShown(!isShown))}
      >
        {isShown ? t('passcode.hide') : show}
      </Button>
    </Group>
  );
}
