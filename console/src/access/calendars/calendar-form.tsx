import { Alert, Checkbox, SimpleGrid, Text, TextInput } from '@mantine/core';
import { TimeInput } from '@mantine/dates';
import { useForm } from '@mantine/form';
import { t } from 'i18next';
import type { Calendar, Machine, NewCalendar } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { api, refsOf } from '../../api/client';
import { hasLock } from '../../api/devices';
import { macsOf } from '../../api/doors';
import { loadCalendars } from '../../api/passes';
import { useSession } from '../../api/session';
import { assertUnchanged } from '../../api/stale';
import type { Once } from '../../api/use-action';
import { required } from '../../ui/action-form';
import { announce, closeDialog, DialogForm, showOutcome } from '../../ui/dialogs';
import { DoorsField, needsDoors } from '../../ui/doors-field';
import { Trouble } from '../../ui/trouble';
import { showCalendarProblem } from '../../words/passes';
import { withZone } from '../../words/time';
import { namesOfDoors } from '../../words/values';
import { Summary } from '../sentence';

type CalendarFields = Partial<NewCalendar>;

const REFUSALS = { Name: 'name', Url: 'url', MacList: 'doors', CheckIn: 'checkIn', CheckOut: 'checkOut' };

const fieldsOf = ({ name, macs, checkIn, checkOut, pinFromPhone }: Calendar): CalendarFields => ({
  Name: name,
  MacList: refsOf(macs),
  CheckIn: checkIn,
  CheckOut: checkOut,
  PinFromPhone: pinFromPhone,
});

/** Only what was edited is sent, since any field but the name makes the caller the calendar's creator. */
function editedIn(fields: CalendarFields, existing: Calendar): CalendarFields {
  const before: Record<string, unknown> = fieldsOf(existing);
  return Object.fromEntries(
    Object.entries(fields).filter(
      ([name, value]) => value !== '' && JSON.stringify(value) !== JSON.stringify(before[name]),
    ),
  );
}

function report(calendar: Calendar, done: string): void {
  const problem = showCalendarProblem(calendar);
  if (problem) showOutcome(done, <Trouble>{problem}</Trouble>);
  else announce(done);
}

/** Adds a calendar, or changes `existing`. `doors` are those that the form starts with. */
export function CalendarForm({
  doors: first,
  existing,
}: {
  doors: Machine[];
  existing?: Calendar;
}): ReactElement {
  const { me } = useSession();
  const form = useForm({
    initialValues: {
      name: existing?.name ?? '',
      url: '',
      doors: first,
      checkIn: existing?.checkIn ?? '15:00',
      checkOut: existing?.checkOut ?? '11:00',
      pinFromPhone: existing?.pinFromPhone ?? false,
    },
    validate: {
      name: required,
      url: (url) => (existing ? null : required(url)),
      doors: needsDoors,
      checkIn: required,
      checkOut: required,
    },
  });
  const { name, url, doors, checkIn, checkOut, pinFromPhone } = form.values;
  const [firstDoor] = doors;
  const fields = {
    Name: name.trim(),
    Url: url.trim(),
    MacList: refsOf(macsOf(doors)),
    CheckIn: checkIn,
    CheckOut: checkOut,
    PinFromPhone: pinFromPhone,
  };
  const edited = existing ? editedIn(fields, existing) : {};
  const changesPasses = Object.keys(edited).some((field) => field !== 'Name');

  async function save(once: Once): Promise<void> {
    if (!existing) {
      report((await api.addCalendar({ ...once, body: { Calendar: fields } })).Calendar, t('calendar.added'));
    } else if (Object.keys(edited).length === 0) {
      // An edit with no fields would take the calendar over.
      closeDialog();
    } else {
      const fresh = (await loadCalendars()).find(({ id }) => id === existing.id);
      assertUnchanged(existing.macs, fresh?.macs);
      const Calendar = { CalendarId: existing.id, ...edited };
      report((await api.updateCalendar({ ...once, body: { Calendar } })).Calendar, t('common.saved'));
    }
  }

  return (
    <DialogForm
      form={form}
      refusals={REFUSALS}
      action={save}
      submit={existing ? t('common.save') : t('doors.addSubmit')}
    >
      <TextInput
        label={t('common.name')}
        placeholder={t('calendar.nameHint')}
        maxLength={100}
        data-autofocus
        {...form.getInputProps('name')}
      />
      <TextInput
        label={t('calendar.url')}
        placeholder={existing ? t('passcode.keep') : 'https://'}
        description={existing ? t('calendar.urlKept', { host: existing.host }) : t('calendar.urlHint')}
        inputMode="url"
        autoComplete="off"
        autoCapitalize="none"
        spellCheck={false}
        {...form.getInputProps('url')}
      />
      <DoorsField {...form.getInputProps('doors')} />
      <SimpleGrid cols={2} spacing="xs">
        <TimeInput label={t('calendar.checkIn')} {...form.getInputProps('checkIn')} />
        <TimeInput label={t('calendar.checkOut')} {...form.getInputProps('checkOut')} />
      </SimpleGrid>
      <Checkbox
        label={t('calendar.pinFromPhone')}
        description={t('calendar.pinHint')}
        {...form.getInputProps('pinFromPhone', { type: 'checkbox' })}
      />
      {pinFromPhone && doors.length > 0 && !doors.some(hasLock) && (
        <Alert color="brass" role="note">
          {t('calendar.noLock')}
        </Alert>
      )}
      {changesPasses && (
        <Alert color="brass" role="note">
          <Text size="sm">{t('calendar.passesFollow')}</Text>
          {edited.Url !== undefined && <Text size="sm">{t('calendar.otherFeed')}</Text>}
          {existing?.creatorId !== me.id && <Text size="sm">{t('calendar.inYourName')}</Text>}
        </Alert>
      )}
      {firstDoor && checkIn && checkOut && (
        <Summary>
          {t('calendar.sentence', {
            doors: namesOfDoors(doors),
            checkIn,
            checkOut: withZone(checkOut, firstDoor.timeZone),
          })}
        </Summary>
      )}
    </DialogForm>
  );
}
