import { Anchor, Badge, Text } from '@mantine/core';
import { t } from 'i18next';
import type { User, UserAccess } from 'latchkey-sdk';
import { DoorOpen, Timer } from 'lucide-react';
import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { addCredit, endUse } from '../../access/credit';
import { showClosure, showKey } from '../../access/key-terms';
import { doorPath, isRated } from '../../api/doors';
import { openDialog } from '../../ui/dialogs';
import { MoreMenu } from '../../ui/more-menu';
import { Note, Row, Tile } from '../../ui/rows';
import { showInstant } from '../../words/time';
import { facts, showMoney } from '../../words/values';
import { verdictOf } from '../../words/verdict';
import { KeyEditor } from './key-editor';
import { takeOffDoor } from './removal';

interface Props {
  person: User;
  access: UserAccess;
  isEditable: boolean;
}

export function DoorRow({ person, access, isEditable }: Props): ReactElement {
  const { Machine: door, Access, Records, Closures, balance, useStartedAt } = access;
  const { color, status, when } = verdictOf(Access, door.timeZone);
  const change = t('person.change');
  return (
    <Row
      lead={<Tile icon={isRated(door) ? Timer : DoorOpen} color={color} />}
      title={door.machineName}
      path={doorPath(door.macAddress)}
      badge={<Badge color={color}>{status}</Badge>}
      details={[!Access.allowed && when, ...Closures.map(showClosure)]}
      corner={
        isEditable && (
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
      {Records.map((key) => (
        <Text key={key.PermissionId} size="sm" c="dimmed">
          {showKey(key)}{' '}
          {key.GroupId !== null ? (
            <Anchor component={Link} href={`/groups/${key.GroupId}`} inherit underline="always">
              {t('person.fromGroup')}
            </Anchor>
          ) : (
            isEditable && (
              <Anchor
                component="button"
                inherit
                underline="always"
                onClick={() => openDialog(t('person.changeTitle'), <KeyEditor person={person} held={key} />)}
              >
                {change}
              </Anchor>
            )
          )}
        </Text>
      ))}
      {isRated(door) && (
        <Note>
          {facts(
            t('keys.creditLeft', { money: showMoney(balance) }),
            useStartedAt && t('keys.useStartedAt', { time: showInstant(useStartedAt, door.timeZone) }),
          )}
        </Note>
      )}
    </Row>
  );
}
