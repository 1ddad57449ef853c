import { Badge, Button, Group } from '@mantine/core';
import { t } from 'i18next';
import type { Hold, PermissionRecord, User, UserAccess, UserPin } from 'latchkey-sdk';
import { DoorOpen, Timer } from 'lucide-react';
import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { addCredit, endUse } from '../../access/credit';
import { PinLine } from '../../access/devices/pin-line';
import { showSuspension, showEndedKey, showKey, showRunningUse } from '../../access/key-terms';
import { doorPath, isRated, statementPath } from '../../api/doors';
import { openDialog } from '../../ui/dialogs';
import { MoreMenu } from '../../ui/more-menu';
import { Note, Row, Tile } from '../../ui/rows';
import { showDoorClosure, showPeriod, worksWhenHoldEnds } from '../../words/holds';
import { facts, nameOf, showMoney } from '../../words/values';
import { lacksCredit, verdictOf } from '../../words/verdict';
import { KeyEditor, KeyRemoval } from './key-editor';
import { takeOffDoor } from './removal';

interface Props {
  person: User;
  access: UserAccess;
}

const SMALL = { variant: 'subtle', size: 'compact-sm' } as const;

function showHold(hold: Hold): string {
  if (!hold.User) return showDoorClosure(hold);
  return t('person.reservedBy', { name: nameOf(hold.User), period: showPeriod(hold) });
}

function KeyLine({ person, access, held }: Props & { held: PermissionRecord }): ReactElement {
  const dialog = { person, held, hidden: access.Hidden };
  return (
    <Group gap={4} style={{ rowGap: 0 }}>
      <Note>{showKey(held)}</Note>
      {held.GroupId !== null && (
        <Button {...SMALL} component={Link} href={`/groups/${held.GroupId}`}>
          {t('person.fromGroup')}
        </Button>
      )}
      {/* A holder's key follows their pass, and is changed there. */}
      {held.GroupId === null && access.manageable && person.passId === undefined && (
        <Group gap={0}>
          <Button {...SMALL} onClick={() => openDialog(t('person.changeTitle'), <KeyEditor {...dialog} />)}>
            {t('person.change')}
          </Button>
          <Button
            {...SMALL}
            color="red"
            onClick={() => openDialog(t('person.removeTitle'), <KeyRemoval {...dialog} />)}
          >
            {t('person.remove')}
          </Button>
        </Group>
      )}
    </Group>
  );
}

/** `pins` are theirs on this door's lock. An old one may still be coming off beside the new. */
export function DoorRow({ person, access, pins }: Props & { pins: UserPin[] }): ReactElement {
  const { Machine: door, Access, Records, Closures, Ended, balance, useStartedAt, manageable } = access;
  const { color, status, when } = verdictOf(Access, door.timeZone, lacksCredit(access));
  return (
    <Row
      lead={<Tile icon={isRated(door) ? Timer : DoorOpen} color={color} />}
      title={door.machineName}
      path={doorPath(door.macAddress)}
      badge={<Badge color={color}>{status}</Badge>}
      details={[
        access.Hold && showHold(access.Hold),
        !Access.allowed && !worksWhenHoldEnds(access) && when,
        ...Closures.map(showSuspension),
        ...(Records.length > 0 ? [] : Ended.map(showEndedKey)),
      ]}
      corner={
        manageable && (
          <MoreMenu
            name={door.machineName}
            choices={[
              isRated(door) && { label: t('credit.add'), onChoose: () => addCredit(person, door) },
              useStartedAt !== null && {
                label: t('credit.end'),
                onChoose: () => endUse(person, door, useStartedAt),
              },
              { label: t('person.takeOff'), isDangerous: true, onChoose: () => takeOffDoor(person, door) },
            ]}
          />
        )
      }
    >
      {Records.map((held) => (
        <KeyLine key={held.PermissionId} person={person} access={access} held={held} />
      ))}
      {pins.map((pin, place) => (
        <PinLine key={place} pin={pin} />
      ))}
      {isRated(door) && (
        <Group gap={4} style={{ rowGap: 0 }}>
          <Note>{facts(t('keys.creditLeft', { money: showMoney(balance) }), showRunningUse(access))}</Note>
          <Button
            {...SMALL}
            component={Link}
            href={statementPath(door.macAddress, { person: String(person.id) })}
          >
            {t('statement.title')}
          </Button>
        </Group>
      )}
    </Row>
  );
}
