import { useForm } from '@mantine/form';
import { t } from 'i18next';
import type { ClearableField, PermissionRecord, User } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { HeldKeys } from '../../access/held-keys';
import { termsOfKey } from '../../access/key-terms';
import { Sentence } from '../../access/sentence';
import { draftOf, faultsOf, TERMS_REFUSALS, termsOfDraft, termsToSend } from '../../access/terms-draft';
import { levelsToGive, TermsFields } from '../../access/terms-fields';
import { api } from '../../api/client';
import { useDoor } from '../../api/doors';
import { accessOf } from '../../api/people';
import { assertUnchanged } from '../../api/stale';
import type { Once } from '../../api/use-action';
import { announce, DialogForm } from '../../ui/dialogs';
import { Note } from '../../ui/rows';
import { nameOf } from '../../words/values';

const CLEARABLE: ClearableField[] = ['StartTime', 'EndTime', 'Schedule', 'MaxUses'];

export function KeyEditor({ person, held }: { person: User; held: PermissionRecord }): ReactElement {
  const { Machine: door, PermissionId, MaxUses, UsesLeft } = held;
  const { data: own } = useDoor(door.macAddress);
  const before = { ...termsOfKey(held), money: 0 };
  const form = useForm({
    initialValues: draftOf(before),
    validate: (draft) => faultsOf(draft, door.timeZone),
  });
  const terms = termsOfDraft(form.values, door.timeZone);

  async function save(once: Once): Promise<void> {
    const fresh = (await accessOf(person.id, door.macAddress))?.Records.find(
      (key) => key.PermissionId === PermissionId,
    );
    assertUnchanged(termsOfKey(held), fresh && termsOfKey(fresh));
    const [was, is] = [termsToSend(before), termsToSend(terms)];
    const edited = ([...CLEARABLE, 'Permission'] as const).filter(
      (field) => JSON.stringify(is[field]) !== JSON.stringify(was[field]),
    );
    const Clear = CLEARABLE.filter((field) => edited.includes(field) && is[field] === undefined);
    const edit = {
      UserId: person.id,
      Mac: door.macAddress,
      PermissionId,
      Clear,
      // An older key that this one hides is not on the page, and must not come back unseen.
      KeepHidden: true,
      ...Object.fromEntries(edited.map((field) => [field, is[field]])),
    };
    await api.updatePermission({ ...once, body: { UserPermissionList: edit } });
    announce(t('common.saved'));
  }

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
      <HeldKeys door={door} userId={person.id} terms={terms} effect="edits" editedId={PermissionId} />
      {Object.keys(faultsOf(form.values, door.timeZone)).length === 0 && (
        <Sentence who={nameOf(person)} doors={door.machineName} terms={terms} />
      )}
    </DialogForm>
  );
}
