import { SegmentedControl, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { t } from 'i18next';
import type { Machine, User } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { api } from '../api/client';
import { serverNow } from '../api/clock';
import { isRated } from '../api/doors';
import { accessOf } from '../api/people';
import { assertUnchanged } from '../api/stale';
import { required } from '../ui/action-form';
import { announce, DialogForm, openDialog } from '../ui/dialogs';
import { emptyOrDay, type Moment, momentOf, needsDay, NO_MOMENT, startOf } from '../ui/moment';
import { MomentField } from '../ui/moment-field';
import { MoneyField, needsMoney, readMoney } from '../ui/numbers';
import { Note } from '../ui/rows';
import { showInstant, wallClockAt } from '../words/time';
import { facts, nameOf, showMoney } from '../words/values';

interface Props {
  person: User;
  door: Machine;
}

const announceBalance = (person: User, balance: number): void =>
  announce(t('credit.balance', { name: nameOf(person), money: showMoney(balance) }));

function CreditForm({ person, door }: Props): ReactElement {
  const form = useForm({
    initialValues: { sign: '1', amount: '', reason: '' },
    validate: { amount: needsMoney, reason: required },
  });
  const { sign, amount, reason } = form.values;
  const choices = [
    { value: '1', label: t('credit.add') },
    { value: '-1', label: t('credit.remove') },
  ];
  return (
    <DialogForm
      form={form}
      refusals={{ Amount: 'amount', Reason: 'reason' }}
      submit={sign === '1' ? t('credit.add') : t('credit.remove')}
      isDangerous={sign !== '1'}
      action={async (once) => {
        const body = {
          Mac: door.macAddress,
          UserList: { UserId: person.id },
          Amount: Number(sign) * readMoney(amount),
          Reason: reason,
        };
        announceBalance(person, (await api.adjustCredit({ ...once, body })).Balance);
      }}
    >
      <SegmentedControl aria-label={t('draft.credit')} data={choices} {...form.getInputProps('sign')} />
      <MoneyField label={t('request.amount')} data-autofocus {...form.getInputProps('amount')} />
      <TextInput
        label={t('credit.reason')}
        description={t('credit.reasonHint')}
        maxLength={200}
        {...form.getInputProps('reason')}
      />
    </DialogForm>
  );
}

export function addCredit(person: User, door: Machine): void {
  openDialog(facts(nameOf(person), door.machineName), <CreditForm person={person} door={door} />);
}

/** A use that has ended, by a stop or at its limit, can still be ended earlier. */
function EndUseForm({
  person,
  door,
  startedAt,
  endedAt,
}: Props & { startedAt: string; endedAt: string | null }): ReactElement {
  const hasEnded = endedAt !== null;
  const began = wallClockAt(startedAt, door.timeZone);
  const faultOf = (moment: Moment): string | null => {
    const at = startOf(moment);
    if (at === null) return hasEnded ? needsDay(moment) : emptyOrDay(moment);
    if (moment.time === '') return t('credit.needsTime');
    // Outside its own span, the time could end another use.
    if (hasEnded && at > wallClockAt(endedAt, door.timeZone)) return t('credit.onlyEarlier');
    return at <= began || at > wallClockAt(serverNow(), door.timeZone) ? t('refusal.no_running_use') : null;
  };
  const form = useForm({
    initialValues: { at: hasEnded ? { ...momentOf(began), time: '' } : NO_MOMENT },
    validate: { at: faultOf },
  });
  return (
    <DialogForm
      form={form}
      refusals={{ OccurredAt: 'at', no_running_use: 'at' }}
      submit={hasEnded ? t('credit.correct') : t('credit.end')}
      action={async (once) => {
        // "Now" would end whichever use runs by then.
        if (!startOf(form.values.at))
          assertUnchanged(startedAt, (await accessOf(person.id, door.macAddress))?.useStartedAt);
        const body = {
          Mac: door.macAddress,
          UserList: { UserId: person.id },
          OccurredAt: startOf(form.values.at) ?? undefined,
        };
        const { Balance } = await api.endUse({ ...once, body });
        if (isRated(door) || hasEnded) announceBalance(person, Balance);
        else announce(t('credit.ended'));
      }}
    >
      <Note>
        {t(isRated(door) || hasEnded ? 'credit.endText' : 'credit.freeEndText', {
          time: showInstant(startedAt, door.timeZone),
        })}
      </Note>
      {hasEnded && <Note>{t('credit.chargedUntil', { time: showInstant(endedAt, door.timeZone) })}</Note>}
      <MomentField
        label={t('credit.stoppedAt')}
        placeholder={hasEnded ? undefined : t('draft.now')}
        zone={door.timeZone}
        {...form.getInputProps('at')}
      />
    </DialogForm>
  );
}

export function endUse(person: User, door: Machine, startedAt: string, endedAt: string | null = null): void {
  openDialog(
    facts(nameOf(person), door.machineName),
    <EndUseForm person={person} door={door} startedAt={startedAt} endedAt={endedAt} />,
  );
}
