import { Alert, NativeSelect } from '@mantine/core';
import { useForm } from '@mantine/form';
import { skipToken, useQuery } from '@tanstack/react-query';
import { t } from 'i18next';
import type { GetGroupResponse } from 'latchkey-sdk';
import { Layers } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { GivenKeys } from '../given-keys';
import {
  assertGroupUnchanged,
  assertMemberUnchanged,
  doorsOf,
  excludedDoors,
  managedThrough,
  memberOf,
  reportSkipped,
  showMemberDates,
  useGroup,
} from '../groups';
import { showLink } from '../invitation-link';
import { afterManager, PassesOutlast } from '../passes/after-manager';
import { Sentence } from '../sentence';
import {
  draftOf,
  faultsOf,
  NEW_DRAFT,
  TERMS_REFUSALS,
  type TermsDraft,
  termsOfDraft,
  windowToSend,
} from '../terms-draft';
import { WindowFields } from '../terms-fields';
import { api } from '../../api/client';
import { MANAGER } from '../../api/doors';
import { useSession } from '../../api/session';
import type { Once } from '../../api/use-action';
import { IDENTITY_REFUSALS } from '../../ui/account-fields';
import { DialogForm } from '../../ui/dialogs';
import { Empty, Loaded } from '../../ui/states';
import { neverOpens } from '../../words/openings';
import { type Terms, termsOf } from '../../words/terms';
import { nowIn, showWallClock } from '../../words/time';
import { nameOf, showList } from '../../words/values';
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

/** A member has one period, so new dates take the place of the old ones. */
function AlreadyMember({ name, held, next }: { name: string; held: Terms; next: Terms }): ReactElement {
  const now = nowIn(held.zone);
  const isInNow = (held.start ?? now) <= now && !neverOpens(held);
  return (
    <Alert color="brass" role="note" title={t('group.already', { name })}>
      {t('group.replacesDates', { dates: showMemberDates(held) })}{' '}
      {isInNow &&
        next.start &&
        next.start > now &&
        t('group.stopsToday', { time: showWallClock(next.start) })}
    </Alert>
  );
}

function Joining({
  preset,
  found: { Group, Machines },
}: {
  preset: Preset;
  found: GetGroupResponse;
}): ReactElement {
  const { server } = useSession();
  const zone = Machines[0]?.timeZone ?? server.timeZone;
  const termsWith = (draft: TermsDraft): Terms => ({
    ...termsOfDraft(draft, zone),
    level: Group.permission,
    schedule: Group.schedule,
  });
  const form = useForm({
    initialValues: {
      ...(preset.member ? draftOf(termsOf(preset.member, Group.permission, zone)) : NEW_DRAFT),
      ...newRecipient(preset),
    },
    validate: (values) => ({
      end: neverOpens(termsWith(values)) ? t('draft.noHours') : null,
      ...recipientFaults(values, preset),
      ...faultsOf(values, zone),
    }),
  });
  const { values } = form;
  const terms = termsWith(values);
  const { person, step } = useLookup(values, preset);
  const { data: found } = useQuery({
    queryKey: ['member', Group.id, person?.id],
    queryFn: person && !preset.member ? () => memberOf(Group.id, person.id) : skipToken,
    gcTime: 0,
  });
  const member = preset.member ?? found ?? null;
  const held = member && termsOf(member, Group.permission, zone);
  const excluded = member ? excludedDoors(member, Machines) : [];
  const isShortened = terms.end !== null && held !== null && (held.end === null || terms.end < held.end);

  async function give(once: Once): Promise<void> {
    const GroupId = Group.id;
    await assertGroupUnchanged(Group);
    if (person) await assertMemberUnchanged(GroupId, person.id, member);
    if (values.way === 'link') {
      const Invitation = { GroupId, ...windowToSend(terms), ...linkToSend(values, terms) };
      showLink((await api.createInvitation({ ...once, body: { Invitation } })).Invitation);
      return;
    }
    const window = windowToSend(terms);
    // Someone who is a member already would otherwise keep a bound that the sentence does not name.
    const Clear = (['StartTime', 'EndTime'] as const).filter((bound) => window[bound] === undefined);
    const Members = [{ ...userRefOf(values, preset), ...window, Clear }];
    reportSkipped(
      (await api.addGroupMembers({ ...once, body: { GroupId, Members } })).Skipped,
      Machines,
      member ? t('common.saved') : t('letIn.given'),
      false,
      // A start that is still to come ends their management for now.
      member !== null && (await afterManager({ managerId: member.User.id, macs: managedThrough(Group) })),
    );
  }

  const doors = t('letIn.groupDoors', { count: Machines.length, group: Group.name });
  return (
    <DialogForm
      form={form}
      refusals={{ ...TERMS_REFUSALS, level_too_strong: '', ...(!preset.person && IDENTITY_REFUSALS) }}
      action={give}
      submit={member ? t('group.changeDates') : submitLabel(values)}
      {...step}
    >
      {!preset.person && <RecipientFields form={form} person={person} />}
      <WindowFields form={form} zone={zone} />
      {person && held && !preset.member && <AlreadyMember name={nameOf(person)} held={held} next={terms} />}
      {excluded.length > 0 && (
        <Alert color="brass" role="note">
          {t('group.excluded', { doors: showList(excluded) })}
        </Alert>
      )}
      {person && isShortened && Group.permission <= MANAGER && (
        <>
          <GivenKeys manager={person} doors={doorsOf(Group)} after={terms.end ?? undefined} />
          <PassesOutlast doors={doorsOf(Group)} />
        </>
      )}
      {Object.keys(faultsOf(values, zone)).length === 0 && (
        <Sentence who={whoOf(values, person)} doors={doors} terms={terms} />
      )}
    </DialogForm>
  );
}

function OfGroup({ id, preset }: { id: number; preset: Preset }): ReactElement {
  return <Loaded query={useGroup(id)}>{(found) => <Joining preset={preset} found={found} />}</Loaded>;
}

function OfAnyGroup({ preset }: { preset: Preset }): ReactElement {
  const query = useQuery({
    queryKey: ['group names'],
    queryFn: async () => (await api.listGroups({ body: { Limit: 1000 } })).Groups,
  });
  const [chosen, choose] = useState('');
  return (
    <Loaded query={query}>
      {(groups) =>
        groups.length === 0 ? (
          <Empty icon={Layers} text={t('letIn.noGroups')} />
        ) : (
          <>
            <NativeSelect
              label={t('letIn.group')}
              data={[
                { value: '', label: t('letIn.chooseGroup'), disabled: true },
                ...groups.map(({ id, name }) => ({ value: String(id), label: name })),
              ]}
              value={chosen}
              onChange={({ currentTarget }) => choose(currentTarget.value)}
            />
            {chosen && <OfGroup id={Number(chosen)} preset={preset} />}
          </>
        )
      }
    </Loaded>
  );
}

export function GroupForm(preset: Preset): ReactElement {
  return preset.groupId ? <OfGroup id={preset.groupId} preset={preset} /> : <OfAnyGroup preset={preset} />;
}
