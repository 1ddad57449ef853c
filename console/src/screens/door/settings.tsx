import { Alert, NativeSelect, SimpleGrid, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { t } from 'i18next';
import type { ReactElement } from 'react';
import { api } from '../../api/client';
import { hasLock, needsNoPasscodes } from '../../api/devices';
import { type Door, isRated } from '../../api/doors';
import type { Once } from '../../api/use-action';
import { ActionForm, required } from '../../ui/action-form';
import { Card } from '../../ui/card';
import { announce } from '../../ui/dialogs';
import {
  CountField,
  emptyOrMoney,
  emptyOrWhole,
  MoneyField,
  needsCount,
  readCount,
  readMoney,
  readWhole,
} from '../../ui/numbers';
import { ZoneField } from '../../ui/zone-field';
import { nowIn, showWallClock } from '../../words/time';

const NOTIFICATIONS = ['unauthorized', 'always', 'never'] as const;

function ZoneChange({ from, to }: { from: string; to: string }): ReactElement {
  const words = { before: showWallClock(nowIn(from)), after: showWallClock(nowIn(to)) };
  return (
    <Alert color="brass" role="note" title={t('door.zoneChange')}>
      {t('door.zoneChangeText', words)}
    </Alert>
  );
}

export function Settings({ door }: { door: Door }): ReactElement {
  const form = useForm({
    initialValues: {
      MachineName: door.machineName,
      TimeZone: door.timeZone,
      HourlyRate: isRated(door) ? String(door.hourlyRate) : '',
      MaxUseMinutes: String(door.maxUseMinutes),
      NotifyOfUse: door.notifyOfUse,
      PasscodeLeadMinutes: String(door.passcodeLeadMinutes ?? ''),
    },
    validate: {
      MachineName: required,
      HourlyRate: emptyOrMoney,
      MaxUseMinutes: needsCount,
      PasscodeLeadMinutes: emptyOrWhole,
    },
  });
  const { values } = form;
  const rate = readMoney(values.HourlyRate);

  async function save(once: Once): Promise<void> {
    // Only what was edited, so that another manager's change meanwhile is kept.
    const edited = Object.entries({
      ...values,
      HourlyRate: rate,
      MaxUseMinutes: readCount(values.MaxUseMinutes),
      PasscodeLeadMinutes: readWhole(values.PasscodeLeadMinutes),
    }).filter(([field]) => form.isDirty(field));
    await api.updateMachine({
      ...once,
      body: { MachineInfo: { Mac: door.macAddress, ...Object.fromEntries(edited) } },
    });
    form.resetDirty(values);
    announce(t('common.saved'));
  }

  return (
    <Card>
      <ActionForm
        form={form}
        refusals={Object.fromEntries(Object.keys(values).map((field) => [field, field]))}
        action={save}
        submit={t('common.save')}
      >
        <SimpleGrid cols={{ base: 1, md: 2 }} spacing="md">
          <TextInput label={t('common.name')} {...form.getInputProps('MachineName')} />
          <ZoneField {...form.getInputProps('TimeZone')} />
          {/* A lock can have no price. One that was typed before the lock came must still show its refusal. */}
          {(!hasLock(door) || values.HourlyRate !== '') && (
            <MoneyField
              label={t('doors.rate')}
              placeholder={t('doors.free')}
              description={rate > 0 && !isRated(door) ? t('door.rateWarning') : undefined}
              {...form.getInputProps('HourlyRate')}
            />
          )}
          <CountField
            label={t('door.maxUse')}
            description={t('door.maxUseHint')}
            {...form.getInputProps('MaxUseMinutes')}
          />
          {!needsNoPasscodes(door) && (
            <CountField
              label={t('door.lead')}
              description={t('door.leadHint')}
              placeholder={door.passcodeLeadMinutes === null ? t('door.usualLead') : '0'}
              {...form.getInputProps('PasscodeLeadMinutes')}
            />
          )}
          <NativeSelect
            label={t('door.notify')}
            data={NOTIFICATIONS.map((value) => ({ value, label: t(`door.notifyOf.${value}`) }))}
            {...form.getInputProps('NotifyOfUse')}
          />
        </SimpleGrid>
        {form.isDirty('TimeZone') && <ZoneChange from={door.timeZone} to={values.TimeZone} />}
      </ActionForm>
    </Card>
  );
}
