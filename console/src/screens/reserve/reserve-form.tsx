import { NativeSelect } from '@mantine/core';
import { t } from 'i18next';
import type { UserAccess } from 'latchkey-sdk';
import { type ReactElement, useRef, useState } from 'react';
import { Summary } from '../../access/sentence';
import { api } from '../../api/client';
import { serverNow } from '../../api/clock';
import { MANAGER } from '../../api/levels';
import { codeOf } from '../../api/refusals';
import type { Once } from '../../api/use-action';
import { WordedError } from '../../api/worded-error';
import { announce, DialogForm } from '../../ui/dialogs';
import { Note } from '../../ui/rows';
import { showDuration } from '../../words/devices';
import { showPeriod } from '../../words/holds';
import { dayOf, offsetName, showWallClock, wallClockAt } from '../../words/time';
import { facts } from '../../words/values';
import { lacksCredit } from '../../words/verdict';
import { isRepeated, usualEnd } from './slots';

interface Props {
  access: UserAccess;
  start: number;
  ends: number[];
}

const iso = (instant: number): string => new Date(instant).toISOString();

function showChoice(start: number, end: number, zone: string): string {
  const wall = wallClockAt(end, zone);
  const time = dayOf(wall) === dayOf(wallClockAt(start, zone)) ? wall.slice(11) : showWallClock(wall);
  const minutes = Math.ceil((end - start) / 60_000);
  return facts(time, isRepeated(end, zone) && offsetName(end, zone), showDuration(minutes * 60));
}

export function ReserveForm({ access, start, ends }: Props): ReactElement {
  const { macAddress: Mac, machineName: door, timeZone } = access.Machine;
  const [end, setEnd] = useState(usualEnd(start, ends) ?? start);
  const attempt = useRef<{ once: Once; StartTime: string }>(undefined);

  async function reserve(once: Once): Promise<void> {
    // The dialog may have stood open past its start. An attempt that is repeated must send the same body.
    if (attempt.current?.once !== once)
      attempt.current = { once, StartTime: iso(Math.max(start, serverNow())) };
    const body = { Mac, StartTime: attempt.current.StartTime, EndTime: iso(end) };
    try {
      const { Hold } = await api.reserveMachine({ ...once, body });
      announce(t('reserve.done', { period: showPeriod(Hold) }));
    } catch (error) {
      // The usual words for this refusal are about the present moment.
      throw codeOf(error) === 'no_access' ? new WordedError(t('reserve.outsideKey')) : error;
    }
  }

  return (
    <DialogForm submit={t('reserve.submit')} action={reserve}>
      <NativeSelect
        label={t('draft.until')}
        data={ends.map((each) => ({ value: String(each), label: showChoice(start, each, timeZone) }))}
        value={String(end)}
        onChange={({ currentTarget }) => setEnd(Number(currentTarget.value))}
        data-autofocus
      />
      <Summary>
        {t('reserve.sentence', {
          door,
          period: showPeriod({ startsAt: iso(start), endsAt: iso(end), timeZone }),
        })}
      </Summary>
      {lacksCredit(access) && !access.Records.some(({ Permission }) => Permission <= MANAGER) && (
        <Note>{t('reserve.needsCredit')}</Note>
      )}
    </DialogForm>
  );
}
