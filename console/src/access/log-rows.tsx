import { Badge } from '@mantine/core';
import { t } from 'i18next';
import type { LogEntry } from 'latchkey-sdk';
import { CircleStop, DoorOpen, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { hasRelay } from '../api/devices';
import { isRated } from '../api/doors';
import { Note, Row, Rows, Tile } from '../ui/rows';
import { showInstant } from '../words/time';
import { nameOf, personPath } from '../words/values';

const USE = '0';

function whatHappened({ action, User, Machine }: LogEntry): string {
  const names = { name: nameOf(User), door: Machine.machineName };
  if (action !== USE) return t('log.stopped', names);
  return isRated(Machine) || hasRelay(Machine) ? t('log.started', names) : t('log.opened', names);
}

/** With `isBrief` they are all unauthorized, and in a narrow place. */
export function LogRows({ entries, isBrief }: { entries: LogEntry[]; isBrief?: boolean }): ReactElement {
  return (
    <Rows>
      {entries.map((entry) => {
        const time = showInstant(entry.actiomTime, entry.Machine.timeZone);
        const isUse = entry.action === USE;
        return (
          <Row
            key={entry.id}
            lead={
              entry.authorized ? (
                <Tile icon={isUse ? DoorOpen : CircleStop} color={isUse ? 'pine' : 'gray'} />
              ) : (
                <Tile icon={TriangleAlert} color="red" />
              )
            }
            title={whatHappened(entry)}
            path={personPath(entry.User)}
            badge={!entry.authorized && !isBrief && <Badge color="red">{t('log.unauthorized')}</Badge>}
            details={[
              isBrief && time,
              entry.source === 'keypad' && t('log.keypad'),
              entry.source === 'remote' && (isUse ? t('log.remote') : t('log.switchedOff')),
              entry.reportedByName !== undefined &&
                t(entry.source === 'remote' ? 'log.stoppedBy' : 'log.byManager', {
                  name: nameOf({ userName: entry.reportedByName }),
                }),
              entry.clockSuspect && t('log.suspect'),
            ]}
            end={!isBrief && <Note>{time}</Note>}
          />
        );
      })}
    </Rows>
  );
}
