import { Alert, Stack } from '@mantine/core';
import { t } from 'i18next';
import type { DeviceProblemKind, MachineDevice } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { CommandButtons } from '../../../access/devices/command-buttons';
import { OnlineBadge } from '../../../access/devices/online-badge';
import { useCommands } from '../../../access/devices/use-command';
import { mayCommand, useDeviceProblems } from '../../../api/devices';
import type { Door } from '../../../api/doors';
import { Card } from '../../../ui/card';
import { Note } from '../../../ui/rows';
import { Failed } from '../../../ui/states';
import type { Command } from '../../../words/commands';
import { showProblem } from '../../../words/devices';

/** The badge and the list of PINs tell of these already, and sooner. */
const SHOWN_ELSEWHERE: DeviceProblemKind[] = ['offline', 'pin_failed', 'pin_stuck'];

export function DeviceStatus({ door, device }: { door: Door; device: MachineDevice }): ReactElement {
  const { kind, online, remoteOpen } = device;
  const commands = useCommands(door);
  const problems = useDeviceProblems([{ Mac: door.macAddress }]);
  const go: Command[] = mayCommand(door, door.level) ? [kind === 'lock' ? 'open' : 'start'] : [];
  return (
    <Card title={t(`device.connected.${kind}`)} action={<OnlineBadge isOnline={online} />}>
      <Stack gap="sm">
        {!online && (
          <Alert color="brass" role="status">
            {t(`device.offlineText.${kind}`)}
          </Alert>
        )}
        {problems.error && <Failed error={problems.error} retry={() => void problems.refetch()} />}
        {problems.data
          ?.filter((problem) => !SHOWN_ELSEWHERE.includes(problem.kind))
          .map((problem) => (
            <Alert key={problem.kind} color="brass" role="status">
              {showProblem(problem)}
            </Alert>
          ))}
        <Note>
          {t('device.labelled', {
            label: t(`device.remoteLabel.${kind}`),
            value: t(`device.remote.${remoteOpen}`),
          })}
        </Note>
        {/* A manager may stop anyone's run, whoever may start one. */}
        <CommandButtons commands={commands} offered={kind === 'relay' ? [...go, 'stop'] : go} />
      </Stack>
    </Card>
  );
}
