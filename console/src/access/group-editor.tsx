import { Alert, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { t } from 'i18next';
import type { GetGroupResponse } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { useLocation } from 'wouter';
import { api } from '../api/client';
import { hasLock } from '../api/devices';
import { GUEST, macsOf, MANAGER, USER } from '../api/doors';
import type { Once } from '../api/use-action';
import { required } from '../ui/action-form';
import { announce, DialogForm } from '../ui/dialogs';
import { DoorsField, isAmong, needsDoors } from '../ui/doors-field';
import { countOfDoors, countOfPeople } from '../words/people';
import { BROWSER_ZONE } from '../words/time';
import { showList } from '../words/values';
import { LocksToWatch } from './devices/locks-to-watch';
import { assertGroupUnchanged, managedThrough, reportSkipped, showGroupTerms } from './groups';
import { afterManager } from './passes/after-manager';
import { ScheduleField } from './schedule-field';
import { faultsOf, NEW_DRAFT, TERMS_REFUSALS, termsOfDraft } from './terms-draft';
import { RoleField } from './terms-fields';

/** Makes a group, or changes `existing`. */
export function GroupEditor({ existing }: { existing?: GetGroupResponse }): ReactElement {
  const [, navigate] = useLocation();
  const group = existing?.Group;
  const form = useForm({
    initialValues: {
      ...NEW_DRAFT,
      hasNoEnd: true,
      name: group?.name ?? '',
      doors: existing?.Machines ?? [],
      level: group?.permission ?? USER,
      schedule: group?.schedule ?? [],
    },
    validate: (values) => ({
      name: required(values.name),
      doors: needsDoors(values.doors),
      ...faultsOf(values, BROWSER_ZONE),
    }),
  });
  const { name, doors, level } = form.values;
  const { schedule } = termsOfDraft(form.values, BROWSER_ZONE);
  const dropped = existing?.Machines.filter((door) => !isAmong(doors, door)) ?? [];

  async function save(once: Once): Promise<void> {
    const MacList = doors.map(({ macAddress }) => ({ Mac: macAddress }));
    const fields = { Name: name, Permission: level, MacList, Schedule: schedule ?? undefined };
    if (group) {
      await assertGroupUnchanged(group);
      const Group = { ...fields, GroupId: group.id, Clear: schedule ? [] : ['Schedule' as const] };
      const locks = group.members > 0 ? dropped.filter(hasLock) : [];
      const { Skipped } = await api.updateGroup({ ...once, body: { Group } });
      const stillManaged = level <= MANAGER ? macsOf(doors) : [];
      reportSkipped(
        Skipped,
        [...doors, ...dropped],
        t('common.saved'),
        locks.length > 0 && <LocksToWatch locks={locks} />,
        await afterManager({ macs: managedThrough(group).filter((mac) => !stillManaged.includes(mac)) }),
      );
      return;
    }
    const { Group } = await api.createGroup({ ...once, body: { Group: fields } });
    announce(t('groups.created'));
    navigate(`/groups/${Group.id}`);
  }

  return (
    <DialogForm
      form={form}
      refusals={{ ...TERMS_REFUSALS, beyond_own_access: '', Name: 'name', MacList: 'doors' }}
      action={save}
      submit={t('common.save')}
    >
      <TextInput label={t('common.name')} maxLength={100} data-autofocus {...form.getInputProps('name')} />
      <DoorsField {...form.getInputProps('doors')} />
      <RoleField levels={[GUEST, USER, MANAGER]} {...form.getInputProps('level')} />
      {level > MANAGER && <ScheduleField {...form.getInputProps('schedule')} />}
      {group && group.members > 0 && form.isDirty() && (
        <Alert color="brass" role="status">
          {t('groups.affects', {
            people: countOfPeople(group.members),
            doors: countOfDoors(doors.length),
            terms: showGroupTerms({ permission: level, schedule }),
          })}{' '}
          {(form.isDirty('level') || form.isDirty('schedule')) && `${t('groups.exceptByHand')} `}
          {dropped.length > 0 &&
            t('groups.drops', { doors: showList(dropped.map(({ machineName }) => machineName)) })}
        </Alert>
      )}
    </DialogForm>
  );
}
