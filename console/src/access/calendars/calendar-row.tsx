import { Button, Text } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { t } from 'i18next';
import type { Calendar } from 'latchkey-sdk';
import { CalendarDays } from 'lucide-react';
import type { ReactElement } from 'react';
import { api } from '../../api/client';
import { explain } from '../../api/refusals';
import { useSession } from '../../api/session';
import { useAction } from '../../api/use-action';
import { announce, confirm, DialogForm, openDialog, showOutcome } from '../../ui/dialogs';
import { MoreMenu } from '../../ui/more-menu';
import { Row, Tile } from '../../ui/rows';
import { singleClick } from '../../ui/single-click';
import { Trouble } from '../../ui/trouble';
import { showCalendarProblem } from '../../words/passes';
import { showInstant, withZone } from '../../words/time';
import { facts, showList } from '../../words/values';
import { WithDoors } from '../with-doors';
import { CalendarForm } from './calendar-form';
import { takeOver } from './take-over';

function change(calendar: Calendar): void {
  openDialog(
    t('calendar.changeTitle'),
    <WithDoors macs={calendar.macs}>
      {(doors) => <CalendarForm doors={doors} existing={calendar} />}
    </WithDoors>,
  );
}

function remove({ id, name }: Calendar): void {
  confirm(
    t('calendar.deleteTitle', { name }),
    t('calendar.deleteText'),
    t('ownership.delete'),
    async (once) => {
      await api.deleteCalendar({ ...once, body: { CalendarId: id } });
      announce(t('calendar.deleted'));
    },
  );
}

function askToTakeOver(calendar: Calendar): void {
  openDialog(
    t('calendar.takeOverTitle', { name: calendar.name }),
    <DialogForm
      submit={t('calendar.takeOver')}
      action={async (once) =>
        showOutcome(calendar.name, <Text size="sm">{await takeOver(calendar, once)}</Text>)
      }
    >
      <Text size="sm">{t('calendar.inYourName')}</Text>
    </DialogForm>,
  );
}

export function CalendarRow({ calendar }: { calendar: Calendar }): ReactElement {
  const { me } = useSession();
  const { id, name, host, machineNames, timeZone, checkIn, checkOut, pinFromPhone, syncedAt } = calendar;
  const problem = showCalendarProblem(calendar);
  const warn = (message: string): void => void notifications.show({ color: 'red', title: name, message });
  const sync = useAction(
    async () => {
      const found = showCalendarProblem((await api.syncCalendar({ body: { CalendarId: id } })).Calendar);
      if (found) warn(found);
      // Not `announce`, since a fetch may take long, and that would close a dialog which was opened meanwhile.
      else
        notifications.show({
          role: 'status',
          withCloseButton: false,
          message: t('calendar.fetched', { name }),
        });
    },
    (error) => warn(explain(error)),
  );
  const isOthers = calendar.creatorId !== me.id;
  const takeOverChoice = { label: t('calendar.takeOver'), onChoose: () => askToTakeOver(calendar) };
  return (
    <Row
      lead={<Tile icon={CalendarDays} color={problem ? 'red' : 'pine'} />}
      title={name}
      details={[
        facts(showList(machineNames), host),
        facts(
          withZone(t('calendar.hours', { checkIn, checkOut }), timeZone),
          pinFromPhone && t('calendar.pinFromPhone'),
        ),
        t('calendar.syncedAt', { time: showInstant(syncedAt, timeZone) }),
      ]}
      end={
        isOthers && calendar.problem === 'not_allowed' ? (
          <Button variant="light" size="xs" onClick={takeOverChoice.onChoose}>
            {takeOverChoice.label}
          </Button>
        ) : (
          <Button variant="default" size="xs" loading={sync.isBusy} onClick={singleClick(sync.run)}>
            {t('calendar.fetch')}
          </Button>
        )
      }
      corner={
        <MoreMenu
          name={name}
          choices={[
            { label: t('person.change'), onChoose: () => change(calendar) },
            isOthers && takeOverChoice,
            { label: t('ownership.delete'), isDangerous: true, onChoose: () => remove(calendar) },
          ]}
        />
      }
    >
      {problem && <Trouble>{problem}</Trouble>}
    </Row>
  );
}
