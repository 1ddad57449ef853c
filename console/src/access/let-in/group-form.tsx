import { NativeSelect } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useQuery } from '@tanstack/react-query';
import { t } from 'i18next';
import type { GetGroupResponse } from 'latchkey-sdk';
import { Layers } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { assertGroupUnchanged, assertStillMember, reportSkipped, useGroup } from '../groups';
import { showLink } from '../invitation-link';
import { Sentence } from '../sentence';
import { draftOf, faultsOf, NEW_DRAFT, TERMS_REFUSALS, termsOfDraft, windowToSend } from '../terms-draft';
import { WindowFields } from '../terms-fields';
import { api } from '../../api/client';
import { useSession } from '../../api/session';
import type { Once } from '../../api/use-action';
import { IDENTITY_REFUSALS } from '../../ui/account-fields';
import { DialogForm } from '../../ui/dialogs';
import { Empty, Loaded } from '../../ui/states';
import { termsOf } from '../../words/terms';
import {
  linkToSend,
  newRecipient,
  type Preset,
  recipientFaults,
  submitLabel,
  userRefOf,
  whoOf,
} from './recipient';
import { RecipientFields } from './recipient-fields';

function Joining({
  preset,
  found: { Group, Machines },
}: {
  preset: Preset;
  found: GetGroupResponse;
}): ReactElement {
  const { server } = useSession();
  const zone = Machines[0]?.timeZone ?? server.timeZone;
  const form = useForm({
    initialValues: {
      ...(preset.member ? draftOf(termsOf(preset.member, Group.permission, zone)) : NEW_DRAFT),
      ...newRecipient(preset),
    },
    validate: (values) => ({ ...recipientFaults(values, preset), ...faultsOf(values, zone) }),
  });
  const { values } = form;
  const terms = { ...termsOfDraft(values, zone), level: Group.permission, schedule: Group.schedule };

  async function give(once: Once): Promise<void> {
    const GroupId = Group.id;
    await assertGroupUnchanged(Group);
    if (preset.member) await assertStillMember(GroupId, preset.member);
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
      preset.member ? t('common.saved') : t('letIn.given'),
    );
  }

  const doors = t('letIn.groupDoors', { count: Machines.length, group: Group.name });
  return (
    <DialogForm
      form={form}
      refusals={{ ...TERMS_REFUSALS, level_too_strong: '', ...(!preset.person && IDENTITY_REFUSALS) }}
      action={give}
      submit={preset.member ? t('common.save') : submitLabel(values)}
    >
      {!preset.person && <RecipientFields form={form} />}
      <WindowFields form={form} zone={zone} />
      {Object.keys(faultsOf(values, zone)).length === 0 && (
        <Sentence who={whoOf(values, preset)} doors={doors} terms={terms} />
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
