import { useForm } from '@mantine/form';
import { t } from 'i18next';
import type { ClearableField, PermissionRecord, User } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { termsOfKey } from '../../access/key-terms';
import { Sentence } from '../../access/sentence';
import { draftOf, faultsOf, TERMS_REFUSALS, termsOfDraft, termsToSend } from '../../access/terms-draft';
import { ALL_LEVELS, TermsFields } from '../../access/terms-fields';
import { api } from '../../api/client';
import type { Once } from '../../api/use-action';
import { announce, DialogForm } from '../../ui/dialogs';
import { Note } from '../../ui/rows';
import { nameOf } from '../../words/values';

const CLEARABLE: ClearableField[] = ['StartTime', 'EndTime', 'Schedule', 'MaxUses'];

export function KeyEditor({
  person,
  held,
  hasOthers,
}: {
  person: User;
  held: PermissionRecord;
  hasOthers: boolean;
}): ReactElement {
  const { Machine: door, PermissionId, MaxUses, UsesLeft } = held;
  const before = { ...termsOfKey(held), money: 0 };
  const form = useForm({
    initialValues: draftOf(before),
    validate: (draft) => faultsOf(draft, door.timeZone),
  });
  const terms = termsOfDraft(form.values, door.timeZone);

  async function save(once: Once): Promise<void> {
    const [was, is] = [termsToSend(before), termsToSend(terms)];
    // Only what was edited. Naming the level again would undo a revocation made since this page was loaded.
    const edited = ([...CLEARABLE, 'Permission'] as const).filter(
      (field) => JSON.stringify(is[field]) !== JSON.stringify(was[field]),
    );
    const Clear = CLEARABLE.filter((field) => edited.includes(field) && is[field] === undefined);
    const edit = {
      UserId: person.id,
      Mac: door.macAddress,
      PermissionId,
      Clear,
      ...Object.fromEntries(edited.map((field) => [field, is[field]])),
    };
    await api.updatePermission({ ...once, body: { UserPermissionList: edit } });
    announce(t('common.saved'));
  }

  const used = (MaxUses ?? 0) - (UsesLeft ?? 0);
  return (
    <DialogForm form={form} refusals={TERMS_REFUSALS} action={save} submit={t('common.save')}>
      <TermsFields form={form} zone={door.timeZone} levels={ALL_LEVELS} takesCredit={false} />
      {used > 0 && <Note>{t('person.used', { used })}</Note>}
      {hasOthers && <Note>{t('person.others')}</Note>}
      {Object.keys(faultsOf(form.values, door.timeZone)).length === 0 && (
        <Sentence who={nameOf(person)} doors={door.machineName} terms={terms} />
      )}
    </DialogForm>
  );
}
