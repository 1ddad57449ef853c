// The questions that come before a closure or a reservation is ended.
import { Text } from '@mantine/core';
import { t } from 'i18next';
import type { Hold } from 'latchkey-sdk';
import { api } from '../../api/client';
import { codeOf } from '../../api/refusals';
import type { Once } from '../../api/use-action';
import { WordedError } from '../../api/worded-error';
import { announce, DialogForm, openDialog } from '../../ui/dialogs';
import { hasBegun, showPeriod } from '../../words/holds';
import { nameOf } from '../../words/values';

function endingOf(hold: Hold): 'reopen' | 'callOff' | 'own' | 'others' {
  if (hold.kind === 'closure') return hasBegun(hold) ? 'reopen' : 'callOff';
  return hold.mine ? 'own' : 'others';
}

export const labelOfEnding = (hold: Hold): string => t(`endHold.${endingOf(hold)}.button`);

export function endHold(hold: Hold): void {
  const ending = endingOf(hold);
  const words = {
    door: hold.machineName,
    period: showPeriod(hold),
    name: hold.User ? nameOf(hold.User) : '',
  };

  async function end(once: Once): Promise<void> {
    try {
      await api.endHold({ ...once, body: { HoldId: hold.id } });
    } catch (error) {
      // The usual words for this refusal are about giving a key.
      throw codeOf(error) === 'beyond_own_access' ? new WordedError(t('endHold.outlasts')) : error;
    }
    announce(t(`endHold.${ending}.done`));
  }

  openDialog(
    t(`endHold.${ending}.title`, words),
    <DialogForm
      submit={labelOfEnding(hold)}
      cancel={t('endHold.keep')}
      action={end}
      isDangerous={hold.kind === 'reservation'}
    >
      <Text size="sm">{t(`endHold.${ending}.text`, words)}</Text>
    </DialogForm>,
  );
}
