import { Alert, Text, Title } from '@mantine/core';
import { t } from 'i18next';
import type { Machine, MachineRef, RevokeAccessResponse, User } from 'latchkey-sdk';
import { ShieldAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { PinRemoval, PinsComeOff } from '../../access/devices/pin-removal';
import { GivenKeys } from '../../access/given-keys';
import { explainSkip } from '../../access/groups';
import { ALL_DOORS, api } from '../../api/client';
import { hasLock, needsNoPasscodes } from '../../api/devices';
import { doorPath } from '../../api/doors';
import { confirm, showOutcome } from '../../ui/dialogs';
import { Note, Row, Rows, Tile } from '../../ui/rows';
import { nameOf, showList } from '../../words/values';

function Outcome({
  person,
  doors: scope,
  answer: { Revoked, HadAccess, DeclinedApplications, Skipped },
}: {
  person: User;
  doors: MachineRef[];
  answer: RevokeAccessResponse;
}): ReactElement {
  const name = nameOf(person);
  const lost = Revoked.filter(({ macAddress }) => HadAccess.includes(macAddress));
  const locks = lost.filter(hasLock);
  // They are not off a lock until it says so.
  const ended = locks.length > 0 ? 'removal.keysEnded' : 'removal.count';
  const due = Revoked.filter(({ passcodeChangeDue }) => passcodeChangeDue);
  return (
    <>
      <Text size="sm">
        {HadAccess.length > 0 ? t(ended, { name, count: HadAccess.length }) : t('removal.noKey', { name })}{' '}
        {DeclinedApplications > 0 && t('removal.declined', { count: DeclinedApplications })}
      </Text>
      {[...new Set(Skipped.map(({ ErrorCode }) => ErrorCode))].map((code) => {
        const doors = Skipped.filter(({ ErrorCode }) => ErrorCode === code).map(
          ({ MachineName }) => MachineName,
        );
        return (
          <Alert key={code} color="red" title={t('removal.kept', { doors: showList(doors) })}>
            {explainSkip(code)}
          </Alert>
        );
      })}
      <PinRemoval person={person} doors={scope} locks={locks} />
      {due.length === 0 ? (
        !lost.every(needsNoPasscodes) && <Note>{t('removal.noneDue')}</Note>
      ) : (
        <div>
          <Title order={3}>{t('removal.due')}</Title>
          <Note>{t('removal.dueHint')}</Note>
          <Rows>
            {due.map(({ id, machineName, macAddress }) => (
              <Row
                key={id}
                lead={<Tile icon={ShieldAlert} color="brass" />}
                title={machineName}
                path={doorPath(macAddress)}
              />
            ))}
          </Rows>
        </div>
      )}
    </>
  );
}

function takeOff(person: User, MacList: MachineRef[], title: string, consequence: string): void {
  confirm(
    title,
    consequence,
    t('removal.submit'),
    async (once) => {
      const answer = await api.revokeAccess({ ...once, body: { UserList: { UserId: person.id }, MacList } });
      const done = answer.Skipped.length > 0 ? t('groups.partly') : t('removal.done');
      const heading = answer.HadAccess.length > 0 ? done : t('removal.nothing');
      showOutcome(heading, <Outcome person={person} doors={MacList} answer={answer} />);
    },
    <>
      <PinsComeOff person={person} doors={MacList} />
      <GivenKeys manager={person} doors={MacList} />
    </>,
  );
}

export function takeOffAllDoors(person: User): void {
  takeOff(person, ALL_DOORS, t('removal.allTitle', { name: nameOf(person) }), t('removal.allText'));
}

export function takeOffDoor(person: User, door: Machine): void {
  takeOff(
    person,
    [{ Mac: door.macAddress }],
    t('removal.oneTitle', { name: nameOf(person), door: door.machineName }),
    t('removal.oneText'),
  );
}
