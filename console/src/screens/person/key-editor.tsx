import { Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { t } from 'i18next';
import type { ClearableField, PermissionRecord, User } from 'latchkey-sdk';
import { type ReactElement, useState } from 'react';
import { PinRemoval } from '../../access/devices/pin-removal';
import { GivenKeys } from '../../access/given-keys';
import { showKey, termsOfKey } from '../../access/key-terms';
import { OwnEnd } from '../../access/own-end';
import { afterManager, PassesOutlast } from '../../access/passes/after-manager';
import { Sentence } from '../../access/sentence';
import { draftOf, faultsOf, TERMS_REFUSALS, termsOfDraft, termsToSend } from '../../access/terms-draft';
import { levelsToGive, TermsFields } from '../../access/terms-fields';
import { api } from '../../api/client';
import { hasLock } from '../../api/devices';
import { MANAGER, useDoor } from '../../api/doors';
import { accessOf } from '../../api/people';
import { assertUnchanged } from '../../api/stale';
import type { Once } from '../../api/use-action';
import { announce, DialogForm, showOutcome } from '../../ui/dialogs';
import { Note } from '../../ui/rows';
import { nameOf } from '../../words/values';
import { Afterwards } from './afterwards';
import { HiddenKeys } from './hidden-keys';

const CLEARABLE: ClearableField[] = ['StartTime', 'EndTime', 'Schedule', 'MaxUses'];

interface Props {
  person: User;
  held: PermissionRecord;
  /** Their keys to this door that others cover. */
  hidden: PermissionRecord[];
}

async function assertKeysUnchanged({ person, held, hidden }: Props): Promise<void> {
  const access = await accessOf(person.id, held.Machine.macAddress);
  const fresh = access?.Records.find(({ PermissionId }) => PermissionId === held.PermissionId);
  assertUnchanged(
    [held, ...hidden].map(termsOfKey),
    fresh && [fresh, ...(access?.Hidden ?? [])].map(termsOfKey),
  );
}

/** The passes and calendars that need seeing to, if this key made them a manager and they are none now. */
const afterKey = ({ person, held }: Props): Promise<ReactElement | false> =>
  afterManager({ managerId: person.id, macs: held.Permission <= MANAGER ? [held.Machine.macAddress] : [] });

/** Ends one key, and leaves the person's others. */
export function KeyRemoval(props: Props): ReactElement {
  const { person, held, hidden } = props;
  const { Machine: door, PermissionId } = held;
  const [comeBack, setComeBack] = useState(false);
  const edit = { UserId: person.id, Mac: door.macAddress, PermissionId, EndNow: true, KeepHidden: !comeBack };

  async function remove(once: Once): Promise<void> {
    await assertKeysUnchanged(props);
    await api.updatePermission({ ...once, body: { UserPermissionList: edit } });
    const leftBehind = await afterKey(props);
    if (hasLock(door) || leftBehind)
      showOutcome(
        t('person.removedTitle'),
        <>
          {hasLock(door) && <PinRemoval person={person} doors={[{ Mac: door.macAddress }]} locks={[door]} />}
          {leftBehind}
        </>,
      );
    else announce(t('person.removed'));
  }

  return (
    <DialogForm isDangerous action={remove} submit={t('person.removeKey')}>
      <Text size="sm">
        {t('person.removeText', { name: nameOf(person), door: door.machineName, terms: showKey(held) })}
      </Text>
      <HiddenKeys keys={hidden} comeBack={comeBack} onChange={setComeBack} />
      <Afterwards edit={edit} hasLock={hasLock(door)} />
      {held.Permission <= MANAGER && <GivenKeys manager={person} doors={[{ Mac: door.macAddress }]} />}
    </DialogForm>
  );
}

export function KeyEditor(props: Props): ReactElement {
  const { person, held, hidden } = props;
  const [comeBack, setComeBack] = useState(false);
  const { Machine: door, PermissionId, MaxUses, UsesLeft } = held;
  const { data: own } = useDoor(door.macAddress);
  const before = { ...termsOfKey(held), money: 0 };
  const form = useForm({
    initialValues: draftOf(before),
    validate: (draft) => faultsOf(draft, door.timeZone),
  });
  const terms = termsOfDraft(form.values, door.timeZone);
  const was = termsToSend(before);
  const is = termsToSend(terms);
  const edited = ([...CLEARABLE, 'Permission'] as const).filter(
    (field) => JSON.stringify(is[field]) !== JSON.stringify(was[field]),
  );
  const Clear = CLEARABLE.filter((field) => edited.includes(field) && is[field] === undefined);
  const edit = {
    UserId: person.id,
    Mac: door.macAddress,
    PermissionId,
    Clear,
    KeepHidden: !comeBack,
    ...Object.fromEntries(edited.map((field) => [field, is[field]])),
  };
  const isValid = Object.keys(faultsOf(form.values, door.timeZone)).length === 0;

  async function save(once: Once): Promise<void> {
    await assertKeysUnchanged(props);
    await api.updatePermission({ ...once, body: { UserPermissionList: edit } });
    const leftBehind = await afterKey(props);
    if (leftBehind) showOutcome(t('common.saved'), leftBehind);
    else announce(t('common.saved'));
  }

  const isDemoted = terms.level > MANAGER;
  const isShortened = terms.end !== null && (before.end === null || terms.end < before.end);
  const used = (MaxUses ?? 0) - (UsesLeft ?? 0);
  return (
    <DialogForm form={form} refusals={TERMS_REFUSALS} action={save} submit={t('common.save')}>
      <TermsFields
        form={form}
        zone={door.timeZone}
        levels={own ? levelsToGive(own) : []}
        takesCredit={false}
      />
      {used > 0 && <Note>{t('person.used', { used })}</Note>}
      <HiddenKeys keys={hidden} comeBack={comeBack} onChange={setComeBack} />
      {isValid && <Afterwards edit={edit} hasLock={hasLock(door)} />}
      {before.level <= MANAGER && (isDemoted || isShortened) && (
        <GivenKeys
          manager={person}
          doors={[{ Mac: door.macAddress }]}
          after={isDemoted ? undefined : (terms.end ?? undefined)}
        />
      )}
      {before.level <= MANAGER && isShortened && !isDemoted && (
        <PassesOutlast doors={[{ Mac: door.macAddress }]} />
      )}
      <OwnEnd mac={door.macAddress} />
      {isValid && <Sentence who={nameOf(person)} doors={door.machineName} terms={terms} />}
    </DialogForm>
  );
}
