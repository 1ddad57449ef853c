import { Alert, Button, Group, Loader } from '@mantine/core';
import { t } from 'i18next';
import { LockOpen, Play, Square } from 'lucide-react';
import type { ReactElement } from 'react';
import { Note } from '../../ui/rows';
import { singleClick } from '../../ui/single-click';
import type { Command } from '../../words/commands';
import type { Commands } from './use-command';

const ICONS = { open: LockOpen, start: Play, stop: Square };

interface Props {
  commands: Commands;
  offered: Command[];
  /** The buttons fill the row, as on a key. */
  isWide?: boolean;
}

/** The buttons that reach a device, and what became of the last press. */
export function CommandButtons({ commands, offered, isWide }: Props): ReactElement {
  const { send, underWay, failure } = commands;
  return (
    <>
      {offered.length > 0 && (
        <Group gap="xs">
          {offered.map((command, place) => {
            const Icon = ICONS[command];
            return (
              // The key is the place, and the button is never disabled, so that Stop takes over the focus of Start.
              <Button
                key={place}
                variant={command === 'stop' && isWide ? 'filled' : 'light'}
                flex={isWide ? '1 1 auto' : undefined}
                leftSection={<Icon size={16} />}
                aria-disabled={underWay !== undefined}
                onClick={singleClick(() => send(command))}
              >
                {t(`command.${command}.button`)}
              </Button>
            );
          })}
        </Group>
      )}
      {underWay && (
        <Group gap="xs" role="status" wrap="nowrap">
          <Loader size="xs" />
          <Note>{t('command.waiting')}</Note>
        </Group>
      )}
      {failure && <Alert color={failure.isUnsure ? 'brass' : 'red'}>{failure.text}</Alert>}
    </>
  );
}
