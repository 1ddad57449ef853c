import { Alert, Checkbox, NativeSelect, SimpleGrid, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { t } from 'i18next';
import { type ReactElement, useState } from 'react';
import { api } from '../../api/client';
import { hasLock, needsNoPasscodes } from '../../api/devices';
import { type Door, isRated } from '../../api/doors';
import { takesReservations } from '../../api/holds';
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
/** What the longest reservation is set to when reservations are switched on. */
const USUAL_RESERVE_MINUTES = '120';
/** The API's way to say that a door takes no reservations. */
const NO_RESERVATIONS = '0';

function ZoneChange({ from, to }: { from: string; to: string }): ReactElement {
  const words = { before: showWallClock(nowIn(from)), after: showWallClock(nowIn(to)) };
  return (
    <Alert color="brass" role="note" title={t('door.zoneChange')}>
      {t('door.zoneChangeText', words)}
    </Alert>
  );
}

export function Settings({ door }: { door: Door }): ReactElement {
  const [isReservable, setReservable] = useState(takesReservations(door));
  const form = useForm({
    initialValues: {
      MachineName: door.machineName,
      TimeZone: door.timeZone,
      HourlyRate: isRated(door) ? String(door.hourlyRate) : '',
      MaxUseMinutes: String(door.maxUseMinutes),
      NotifyOfUse: door.notifyOfUse,
      PasscodeLeadMinutes: String(door.passcodeLeadMinutes ?? ''),
      MaxReserveMinutes: String(door.maxReserveMinutes),
      MaxReservations: String(door.maxReservations),
    },
    validate: {
      MachineName: required,
      HourlyRate: emptyOrMoney,
      MaxUseMinutes: needsCount,
      PasscodeLeadMinutes: emptyOrWhole,
      MaxReserveMinutes: (minutes) => (isReservable ? needsCount(minutes) : null),
      MaxReservations: needsCount,
    },
  });
  const { values } = form;
  const rate = readMoney(values.HourlyRate);

  function switchReservations(isOn: boolean): void {
    setReservable(isOn);
    const minutes = takesReservations(door) ? String(door.maxReserveMinutes) : USUAL_RESERVE_MINUTES;
    form.setFieldValue('MaxReserveMinutes', isOn ? minutes : NO_RESERVATIONS);
    // A field that is hidden must not keep a fault that nobody can see.
    form.setFieldValue('MaxReservations', String(door.maxReservations));
  }

  async function save(once: Once): Promise<void> {
    // Only what was edited, so that another manager's change meanwhile is kept.
    const edited = Object.entries({
      ...values,
      HourlyRate: rate,
      MaxUseMinutes: readCount(values.MaxUseMinutes),
      PasscodeLeadMinutes: readWhole(values.PasscodeLeadMinutes),
      MaxReserveMinutes: readWhole(values.MaxReserveMinutes),
      MaxReservations: readCount(values.MaxReservations),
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
        <Checkbox
          label={t('door.reservable')}
          checked={isReservable}
          onChange={() => switchReservations(!isReservable)}
          description={takesReservations(door) && !isReservable ? t('door.reservationsStay') : undefined}
        />
        {isReservable && (
          <SimpleGrid cols={{ base: 1, md: 2 }} spacing="md">
            <CountField label={t('door.maxReserve')} {...form.getInputProps('MaxReserveMinutes')} />
            <CountField
              label={t('door.maxReservations')}
              description={t('door.maxReservationsHint')}
              {...form.getInputProps('MaxReservations')}
            />
          </SimpleGrid>
        )}
        {form.isDirty('TimeZone') && <ZoneChange from={door.timeZone} to={values.TimeZone} />}
      </ActionForm>
    </Card>
  );
}
