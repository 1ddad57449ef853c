import { useForm } from '@mantine/form';
import { t } from 'i18next';
import type { ReactElement } from 'react';
import { HeldKeys } from '../held-keys';
import { showLink } from '../invitation-link';
import { OwnEnd } from '../own-end';
import { Sentence } from '../sentence';
import { faultsOf, NEW_DRAFT, takesLimits, TERMS_REFUSALS, termsOfDraft, termsToSend } from '../terms-draft';
import { ALL_LEVELS, levelsToGive, TermsFields } from '../terms-fields';
import { api } from '../../api/client';
import { isRated } from '../../api/doors';
import { useSession } from '../../api/session';
import type { Once } from '../../api/use-action';
import { IDENTITY_REFUSALS } from '../../ui/account-fields';
import { required } from '../../ui/action-form';
import { announce, DialogForm } from '../../ui/dialogs';
import { DoorPicker } from '../../ui/pickers';
import { Note } from '../../ui/rows';
import {
  linkToSend,
  newRecipient,
  type Preset,
  recipientFaults,
  submitLabel,
  useLookup,
  userRefOf,
  whoOf,
} from './recipient';
import { RecipientFields } from './recipient-fields';

export function DoorForm(preset: Preset): ReactElement {
  const { zone: usualZone } = useSession();
  const form = useForm({
    initialValues: { ...NEW_DRAFT, ...newRecipient(preset), door: preset.door ?? null },
    validate: (values) => ({
      door: required(values.door),
      ...recipientFaults(values, preset),
      ...faultsOf(values, values.door?.timeZone ?? usualZone),
    }),
  });
  const { values } = form;
  const { door } = values;
  const { person, step } = useLookup(values, preset);
  const zone = door?.timeZone ?? usualZone;
  const takesCredit = door !== null && isRated(door);
  const terms = termsOfDraft({ ...values, money: takesCredit ? values.money : '' }, zone);

  async function give(once: Once): Promise<void> {
    const access = { Mac: door?.macAddress ?? '', ...termsToSend(terms) };
    if (values.way === 'link') {
      showLink(
        (
          await api.createInvitation({
            ...once,
            body: { Invitation: { ...access, ...linkToSend(values, terms) } },
          })
        ).Invitation,
      );
      return;
    }
    // Additive, so that a pass for one evening takes nothing from someone who lives here.
    await api.grantPermission({
      ...once,
      body: { UserList: { ...userRefOf(values, preset), ...access, Additive: true } },
    });
    announce(t('letIn.given'));
  }

  return (
    <DialogForm
      form={form}
      refusals={{ ...TERMS_REFUSALS, ...(!preset.person && IDENTITY_REFUSALS) }}
      action={give}
      submit={submitLabel(values)}
      {...step}
    >
      {!preset.door && <DoorPicker {...form.getInputProps('door')} value={door} />}
      {!preset.person && <RecipientFields form={form} person={person} />}
      <TermsFields
        form={form}
        zone={zone}
        levels={door ? levelsToGive(door) : ALL_LEVELS}
        takesCredit={takesCredit}
      />
      {door && !door.owned && <OwnEnd mac={door.macAddress} />}
      {door && person ? (
        <HeldKeys door={door} userId={person.id} terms={terms} effect="adds" />
      ) : (
        <Note>
          {[
            t('letIn.onlyAdds'),
            ...(takesCredit && takesLimits(terms.level) && terms.money === 0 ? [t('letIn.needsCredit')] : []),
          ].join(' ')}
        </Note>
      )}
      {door && Object.keys(faultsOf(values, zone)).length === 0 && (
        <Sentence who={whoOf(values, person)} doors={door.machineName} terms={terms} />
      )}
    </DialogForm>
  );
}
