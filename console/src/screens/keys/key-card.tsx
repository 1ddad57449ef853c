import { Alert, Badge, Group, Paper, Stack, Text, Title } from '@mantine/core';
import { useTimeout } from '@mantine/hooks';
import { t } from 'i18next';
import type { PermissionRecord, UserAccess } from 'latchkey-sdk';
import { KeyRound } from 'lucide-react';
import { type ReactElement, type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { changePin, OwnPin, useOwnPin } from '../../access/devices/own-pin';
import { useCommands } from '../../access/devices/use-command';
import { Availability } from '../../access/holds/availability';
import { showSuspension, showEndedKey, showKey } from '../../access/key-terms';
import { ALL_DOORS } from '../../api/client';
import { hasLock, isRelayKey } from '../../api/devices';
import { isRated, statementPath } from '../../api/doors';
import { takesReservations } from '../../api/holds';
import { useRefreshAt } from '../../api/use-refresh-at';
import { announce } from '../../ui/dialogs';
import { MoreMenu } from '../../ui/more-menu';
import { Passcode } from '../../ui/passcode';
import { Note, Tile } from '../../ui/rows';
import { worksWhenHoldEnds } from '../../words/holds';
import { showInstant } from '../../words/time';
import { verdictOfKey } from '../../words/verdict';
import { askForAccess, askForCredit } from './ask-dialog';
import { ComingHolds } from './coming-holds';
import { waysToGiveUp } from './giving-up';
import { startUse } from './last-use';
import { Meter } from './meter';
import { RemoteControl } from './remote-control';
import { labelOf, type OwnReport, PATIENCE_MS, useOwnReports, useReport } from './reports';

/** The key that lasts longest, since a pass for one evening is not what a tenant wants to renew. */
function mainKeyOf({ Records, Ended }: UserAccess): PermissionRecord | undefined {
  const endOf = ({ EndsAt }: PermissionRecord): number => (EndsAt ? Date.parse(EndsAt) : Number.MAX_VALUE);
  return (Records.length > 0 ? Records : Ended).toSorted((a, b) => endOf(a) - endOf(b)).at(-1);
}

function Waiting({ report, zone }: { report: OwnReport; zone: string }): ReactNode {
  const [isLate, setLate] = useState(false);
  useTimeout(() => setLate(true), PATIENCE_MS, { autoInvoke: true });
  return (
    isLate && (
      <Alert color="brass" role="status">
        {t('keys.waiting', { action: labelOf(report.Action), time: showInstant(report.OccurredAt, zone) })}
      </Alert>
    )
  );
}

export function KeyCard({ access }: { access: UserAccess }): ReactElement {
  const { Machine: door, Access, Records, Closures, Ended, balance, useStartedAt } = access;
  const pin = useOwnPin(door, ALL_DOORS);
  const isRelay = isRelayKey(access);
  const commands = useCommands(door);
  const { color, status, when } = verdictOfKey(access, pin.data);
  useRefreshAt(Access.changesAt);
  useRefreshAt(access.runsUntil);
  const report = useReport(door.macAddress, () => announce(t('keys.reported')));
  const pressed = useOwnReports().findLast(({ Mac }) => Mac === door.macAddress);
  const hasKey = Records.length > 0;
  const [, navigate] = useLocation();
  // Others see that a machine is in use only if its user says so, and so the buttons are in plain view.
  const hasMeter = isRated(door) || (takesReservations(door) && !hasLock(door) && !isRelay);
  // A device writes the log itself, except for a passcode that a lock has besides its PINs.
  const isReportedByHand = !hasMeter && !isRelay && (!hasLock(door) || door.userPass !== '');
  return (
    <Paper
      component="article"
      aria-label={door.machineName}
      radius="lg"
      p="md"
      bd="1px solid var(--line)"
      miw={0}
    >
      <Stack gap="sm">
        <Group wrap="nowrap" align="start" gap="sm">
          <Tile icon={KeyRound} color={color} />
          <Stack gap={2} flex={1} align="start">
            <Title order={2}>{door.machineName}</Title>
            <Badge color={color}>{status}</Badge>
          </Stack>
          <MoreMenu
            name={door.machineName}
            choices={[
              isReportedByHand &&
                Access.allowed && {
                  label: t('keys.start'),
                  onChoose: () => startUse(access, () => report('Use')),
                },
              isReportedByHand && { label: t('keys.stop'), onChoose: () => void report('Stop') },
              isRelay && { label: t('command.stop.button'), onChoose: () => commands.send('stop') },
              hasLock(door) && { label: t('ownPin.change'), onChoose: () => changePin(door) },
              { label: t('keys.askMore'), onChoose: () => askForAccess(door, mainKeyOf(access)) },
              isRated(door) && hasKey && { label: t('keys.askCredit'), onChoose: () => askForCredit(access) },
              isRated(door) && {
                label: t('statement.title'),
                onChoose: () => navigate(statementPath(door.macAddress)),
              },
              ...waysToGiveUp(access),
            ]}
          />
        </Group>
        <Availability access={access} />
        {hasKey && (
          <div>
            {when && !Access.allowed && !worksWhenHoldEnds(access) && <Text fw={600}>{when}</Text>}
            {Records.map((key) => (
              <Note key={key.PermissionId}>{showKey(key)}</Note>
            ))}
            {Closures.map((closure) => (
              <Note key={closure.PermissionId}>{showSuspension(closure)}</Note>
            ))}
          </div>
        )}
        {!hasKey && Ended.map((key) => <Note key={key.PermissionId}>{showEndedKey(key)}</Note>)}
        {hasLock(door) && (
          <OwnPin door={door} query={pin} worksFrom={Access.allowed ? null : Access.changesAt} />
        )}
        {/* It may come a little before the access does. */}
        {door.userPass !== '' && <Passcode mac={door.macAddress} isMain={!door.device} />}
        {Access.allowed && door.userPass === '' && !door.device && (
          <Text size="sm">{t('keys.noPasscode')}</Text>
        )}
        {hasMeter && (hasKey || useStartedAt !== null || balance !== 0) && (
          <Meter access={access} pressed={pressed} isRelay={isRelay} />
        )}
        <RemoteControl access={access} commands={commands} />
        {hasKey && <ComingHolds access={access} />}
        {pressed && !pressed.isSent && (
          <Waiting key={pressed.EventId} report={pressed} zone={door.timeZone} />
        )}
      </Stack>
    </Paper>
  );
}
