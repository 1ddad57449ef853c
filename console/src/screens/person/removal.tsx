import { Alert, Text } from '@mantine/core';
import { t } from 'i18next';
import type { Machine, MachineRef, RevokeAccessResponse, User } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { PinRemoval, PinsComeOff } from '../../access/devices/pin-removal';
import { GivenKeys } from '../../access/given-keys';
import { explainSkip } from '../../access/groups';
import { PasscodesToChange } from '../../access/passcodes-to-change';
import { afterManager } from '../../access/passes/after-manager';
import { managementOf } from '../../access/passes/left-behind';
import { ALL_DOORS, api } from '../../api/client';
import { hasLock, needsNoPasscodes } from '../../api/devices';
import { macsOf } from '../../api/doors';
import { confirm, showOutcome } from '../../ui/dialogs';
import { Note } from '../../ui/rows';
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
        <PasscodesToChange doors={due} />
      )}
    </>
  );
}

function takeOff(person: User, MacList: MachineRef[], title: string, consequence: string): void {
  // It is kept for a second try, by when the first may have taken those keys away.
  let managed: string[] | 'unknown' | undefined;
  confirm(
    title,
    person.passId === undefined ? consequence : t('removal.holderText'),
    t('removal.submit'),
    async (once) => {
      // A failure to read this must not hold up the revocation.
      managed ??= await managementOf(person.id, MacList).then(
        ({ ever }) => ever,
        () => 'unknown' as const,
      );
      const answer = await api.revokeAccess({ ...once, body: { UserList: { UserId: person.id }, MacList } });
      const done = answer.Skipped.length > 0 ? t('groups.partly') : t('removal.done');
      const heading = answer.HadAccess.length > 0 ? done : t('removal.nothing');
      const macs = managed === 'unknown' ? macsOf(answer.Revoked) : managed;
      const leftBehind = await afterManager({ managerId: person.id, macs });
      showOutcome(
        heading,
        <>
          <Outcome person={person} doors={MacList} answer={answer} />
          {leftBehind}
        </>,
      );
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
