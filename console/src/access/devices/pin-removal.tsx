import { Badge, Title } from '@mantine/core';
import { t } from 'i18next';
import type { Machine, MachineRef, User, UserPin } from 'latchkey-sdk';
import { Lock } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { isComingOff, useUserPins } from '../../api/devices';
import { devicePath } from '../../api/doors';
import { Note, Row, Rows, Tile } from '../../ui/rows';
import { Loaded } from '../../ui/states';

const COLORS = { waiting: 'red', kept: 'gray', confirmed: 'pine' };

interface Scope {
  person: Pick<User, 'id'>;
  /** The doors that the change is about. */
  doors: MachineRef[];
}

/** Before someone's access is ended: a lock does not know of it at once. */
export function PinsComeOff({ person, doors }: Scope): ReactNode {
  const { data: pins = [] } = useUserPins(person.id, doors);
  return pins.length > 0 && <Note>{t('pinRemoval.before')}</Note>;
}

/** `pins` are one person's on one lock. A PIN that is confirmed off is no longer listed. */
function outcomeOf(pins: UserPin[]): keyof typeof COLORS {
  if (pins.some(isComingOff)) return 'waiting';
  return pins.length > 0 ? 'kept' : 'confirmed';
}

function LockRow({ mac, name, pins }: { mac: string; name: string; pins: UserPin[] }): ReactElement {
  const outcome = outcomeOf(pins);
  return (
    <Row
      lead={<Tile icon={Lock} color={COLORS[outcome]} />}
      title={name}
      path={devicePath(mac)}
      badge={<Badge color={COLORS[outcome]}>{t(`pinRemoval.${outcome}.badge`)}</Badge>}
      details={[t(`pinRemoval.${outcome}.text`)]}
    />
  );
}

/** After someone's access was ended at `locks`: which of them have confirmed it. It updates by itself. */
export function PinRemoval({ person, doors, locks }: Scope & { locks: Machine[] }): ReactNode {
  const query = useUserPins(person.id, doors, 'after a change');
  // A lock that was disconnected from its door may still hold their PIN too.
  const waiting = query.data?.filter(isComingOff) ?? [];
  const names = new Map([
    ...locks.map(({ macAddress, machineName }) => [macAddress, machineName] as const),
    ...waiting.map(({ mac, machineName }) => [mac, machineName] as const),
  ]);
  if (names.size === 0) return null;
  return (
    <div aria-live="polite">
      <Title order={3}>{t('pinRemoval.title')}</Title>
      <Loaded query={query}>
        {(pins) => (
          <Rows>
            {[...names].map(([mac, name]) => (
              <LockRow key={mac} mac={mac} name={name} pins={pins.filter((pin) => pin.mac === mac)} />
            ))}
          </Rows>
        )}
      </Loaded>
      {waiting.length > 0 && <Note>{t('pinRemoval.updates')}</Note>}
    </div>
  );
}
