import { Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { t } from 'i18next';
import type { Machine } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { api, refsOf } from '../../../api/client';
import { macsOf } from '../../../api/doors';
import type { Once } from '../../../api/use-action';
import { announce, DialogForm } from '../../../ui/dialogs';
import { DoorsField, needsDoors } from '../../../ui/doors-field';
import { emptyOrDay, endOf, type Moment, NO_MOMENT, startOf } from '../../../ui/moment';
import { MomentField } from '../../../ui/moment-field';
import { nowIn } from '../../../words/time';
import { ClosingSentence } from './closing-sentence';

interface Draft {
  doors: Machine[];
  from: Moment;
  until: Moment;
  reason: string;
}

function faultOfEnd(until: Moment, { doors, from }: Draft): string | null {
  const end = endOf(until);
  if (end === null) return emptyOrDay(until);
  if (end <= (startOf(from) ?? '')) return t('draft.backward');
  return doors.some(({ timeZone }) => end <= nowIn(timeZone)) ? t('draft.past') : null;
}

export function CloseForm({ door }: { door: Machine }): ReactElement {
  const form = useForm<Draft>({
    initialValues: { doors: [door], from: NO_MOMENT, until: NO_MOMENT, reason: '' },
    validate: { doors: needsDoors, from: emptyOrDay, until: faultOfEnd },
  });
  const { doors, from, until, reason } = form.values;
  const start = startOf(from);
  const end = endOf(until);
  const zones = new Set(doors.map(({ timeZone }) => timeZone));
  const zone = zones.size === 1 ? doors[0]?.timeZone : undefined;
  const isReadable = doors.length > 0 && !emptyOrDay(from) && !faultOfEnd(until, form.values);

  async function close(once: Once): Promise<void> {
    const { CancelledReservations: count } = await api.closeMachine({
      ...once,
      body: {
        MacList: refsOf(macsOf(doors)),
        StartTime: start ?? undefined,
        EndTime: end ?? undefined,
        Reason: reason.trim() || undefined,
      },
    });
    announce(count > 0 ? t('closure.doneAndCancelled', { count }) : t('closure.done'));
  }

  return (
    <DialogForm
      form={form}
      refusals={{ StartTime: 'from', EndTime: 'until', Reason: 'reason' }}
      submit={t('closure.submit')}
      action={close}
      isDangerous
    >
      <TextInput
        label={t('credit.reason')}
        description={t('closure.reasonHint')}
        maxLength={200}
        data-autofocus
        {...form.getInputProps('reason')}
      />
      <MomentField
        label={t('draft.from')}
        placeholder={t('draft.now')}
        zone={zone}
        {...form.getInputProps('from')}
      />
      <MomentField
        label={t('draft.until')}
        placeholder={t('closure.noEnd')}
        zone={zone}
        {...form.getInputProps('until')}
      />
      <DoorsField {...form.getInputProps('doors')} />
      {zones.size > 1 && (
        <Text size="xs" c="dimmed">
          {t('activity.eachClock')}
        </Text>
      )}
      {isReadable && <ClosingSentence doors={doors} start={start} end={end} />}
    </DialogForm>
  );
}
