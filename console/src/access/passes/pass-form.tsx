import { Alert, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { t } from 'i18next';
import type { Machine, Pass, PassEdit } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { api, refsOf } from '../../api/client';
import { isRated, macsOf } from '../../api/doors';
import { loadPass } from '../../api/passes';
import { useSession } from '../../api/session';
import { assertUnchanged } from '../../api/stale';
import type { Once } from '../../api/use-action';
import { required } from '../../ui/action-form';
import { announce, DialogForm } from '../../ui/dialogs';
import { DoorsField, needsDoors } from '../../ui/doors-field';
import { MomentField } from '../../ui/moment-field';
import { CountField } from '../../ui/numbers';
import { Note } from '../../ui/rows';
import { termsOfPass } from '../../words/passes';
import type { Terms } from '../../words/terms';
import { namesOfDoors } from '../../words/values';
import { OwnEnd } from '../own-end';
import { ScheduleField } from '../schedule-field';
import { Sentence } from '../sentence';
import { draftOf, faultsOf, NEW_DRAFT, TERMS_REFUSALS, termsOfDraft, termsToSend } from '../terms-draft';
import { showPassLink } from './pass-link';

const CLEARABLE = ['StartTime', 'Schedule', 'MaxUses'] as const;

const whatItGives = (pass: Pass | null): unknown => pass && [pass.macs, termsOfPass(pass)];

/** Only what was edited is sent, so that the rest goes on following the pass's calendar. */
function editOf(pass: Pass, name: string, doors: Machine[], terms: Terms): PassEdit {
  const was = termsToSend(termsOfPass(pass));
  const is = termsToSend(terms);
  // Another first door may have another clock, and the times that were shown are meant on that one.
  const edited = ([...CLEARABLE, 'EndTime'] as const).filter(
    (field) => terms.zone !== pass.timeZone || JSON.stringify(is[field]) !== JSON.stringify(was[field]),
  );
  return {
    PassId: pass.id,
    Name: name === pass.name ? undefined : name,
    MacList: JSON.stringify(macsOf(doors)) === JSON.stringify(pass.macs) ? undefined : refsOf(macsOf(doors)),
    Clear: CLEARABLE.filter((field) => edited.includes(field) && is[field] === undefined),
    ...Object.fromEntries(edited.map((field) => [field, is[field]])),
  };
}

/** What a pass cannot do at some kinds of door. */
function caveatsOf(doors: Machine[], { maxUses }: Terms): string[] {
  const offline = doors.filter(({ device }) => device === null);
  const withPasscode = doors.filter(({ userPass }) => userPass !== '');
  const withNothing = offline.filter(({ userPass }) => userPass === '');
  const rated = doors.filter(isRated);
  return [
    withPasscode.length > 0 && t('pass.passcodeStays', { doors: namesOfDoors(withPasscode) }),
    withNothing.length > 0 && t('pass.noPasscode', { doors: namesOfDoors(withNothing) }),
    maxUses !== null && offline.length > 0 && t('pass.usesByHand', { doors: namesOfDoors(offline) }),
    rated.length > 0 && t('pass.needsCredit', { doors: namesOfDoors(rated) }),
  ].filter((text) => text !== false);
}

/** Makes a pass, or changes `existing`. `doors` are those that the form starts with. */
export function PassForm({ doors: first, existing }: { doors: Machine[]; existing?: Pass }): ReactElement {
  const { zone: usualZone } = useSession();
  const zoneOf = ([door]: Machine[]): string => door?.timeZone ?? usualZone;
  const form = useForm({
    initialValues: {
      ...(existing ? draftOf(termsOfPass(existing)) : NEW_DRAFT),
      name: existing?.name ?? '',
      doors: first,
    },
    validate: (values) => ({
      name: required(values.name),
      doors: needsDoors(values.doors),
      ...faultsOf(values, zoneOf(values.doors)),
    }),
  });
  const { doors } = form.values;
  const name = form.values.name.trim();
  const zone = zoneOf(doors);
  const terms = termsOfDraft(form.values, zone);
  const revoked = doors.filter(({ macAddress }) =>
    existing?.doors.some((door) => door.revoked && door.mac === macAddress),
  );
  const opened = doors.filter((door) => !revoked.includes(door));
  const dropped = existing?.doors.filter(({ mac }) => !macsOf(doors).includes(mac)) ?? [];
  const warnings = [
    existing?.state === 'ended' && t('pass.revives'),
    typeof existing?.calendarId === 'number' && t('pass.ofCalendar'),
    revoked.length > 0 && t('pass.staysRevoked', { doors: namesOfDoors(revoked) }),
    dropped.length > 0 && t('pass.drops', { doors: namesOfDoors(dropped) }),
  ].filter((text) => text !== false);

  async function save(once: Once): Promise<void> {
    if (existing) {
      assertUnchanged(whatItGives(existing), whatItGives(await loadPass(existing.id)));
      await api.updatePass({ ...once, body: { Pass: editOf(existing, name, doors, terms) } });
      announce(t('pass.saved'));
      return;
    }
    const { StartTime, EndTime = '', Schedule, MaxUses } = termsToSend(terms);
    const Pass = { Name: name, MacList: refsOf(macsOf(doors)), StartTime, EndTime, Schedule, MaxUses };
    showPassLink(t('pass.ready'), (await api.createPass({ ...once, body: { Pass } })).Pass);
  }

  return (
    <DialogForm
      form={form}
      refusals={{ ...TERMS_REFUSALS, level_too_strong: '', Name: 'name', MacList: 'doors' }}
      action={save}
      submit={existing ? t('common.save') : t('pass.make')}
    >
      <TextInput
        label={t('letIn.label')}
        placeholder={t('pass.nameHint')}
        maxLength={100}
        autoComplete="off"
        {...form.getInputProps('name')}
      />
      <DoorsField {...form.getInputProps('doors')} />
      <MomentField
        label={t('draft.from')}
        placeholder={t('draft.now')}
        zone={zone}
        {...form.getInputProps('start')}
      />
      <MomentField label={t('draft.until')} zone={zone} {...form.getInputProps('end')} />
      <ScheduleField {...form.getInputProps('schedule')} />
      <CountField
        label={t('draft.maxUses')}
        placeholder={t('draft.unlimited')}
        description={doors.length > 1 && terms.maxUses !== null ? t('pass.usesEach') : undefined}
        {...form.getInputProps('maxUses')}
      />
      {doors.length === 1 && doors[0] && <OwnEnd mac={doors[0].macAddress} />}
      {caveatsOf(opened, terms).map((text) => (
        <Note key={text}>{text}</Note>
      ))}
      {warnings.length > 0 && (
        <Alert color="brass" role="note">
          {warnings.join(' ')}
        </Alert>
      )}
      {opened.length > 0 && Object.keys(faultsOf(form.values, zone)).length === 0 && (
        <Sentence
          who={name ? t('pass.whoever', { name }) : t('pass.anyone')}
          doors={namesOfDoors(opened)}
          terms={terms}
        />
      )}
    </DialogForm>
  );
}
