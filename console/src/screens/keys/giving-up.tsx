import { Text } from '@mantine/core';
import { t } from 'i18next';
import type { UserAccess } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { api } from '../../api/client';
import { usePerson } from '../../api/people';
import { announce, confirm, DialogForm, openDialog } from '../../ui/dialogs';
import type { Choice } from '../../ui/more-menu';
import { Loaded } from '../../ui/states';
import { nameOf } from '../../words/values';

function giveUp({ Machine: { macAddress: Mac, machineName: door } }: UserAccess): void {
  confirm(t('keys.giveUpTitle', { door }), t('keys.giveUpText'), t('keys.giveUp'), async (once) => {
    await api.giveUpAccess({ ...once, body: { Mac } });
    announce(t('keys.givenUp'));
  });
}

function removeFromList({ Machine: { macAddress: Mac, machineName: door } }: UserAccess): void {
  confirm(t('giveUp.removeTitle', { door }), t('giveUp.removeText'), t('giveUp.remove'), async (once) => {
    await api.giveUpAccess({ ...once, body: { Mac } });
    announce(t('giveUp.removed'));
  });
}

function AllOfOwner({ ownerId }: { ownerId: number }): ReactElement {
  return (
    <Loaded query={usePerson(ownerId)}>
      {(owner) => (
        <DialogForm
          isDangerous
          submit={t('giveUp.allSubmit')}
          action={async (once) => {
            await api.giveUpAccess({ ...once, body: { OwnerId: ownerId } });
            announce(t('giveUp.allDone'));
          }}
        >
          <Text size="sm">{t('giveUp.allText', { name: nameOf(owner) })}</Text>
        </DialogForm>
      )}
    </Loaded>
  );
}

/** The last choices in a key's menu. An owner has none, and must hand the door over instead. */
export function waysToGiveUp(access: UserAccess): (Choice | false)[] {
  const { Access, Records, ownerId } = access;
  if (Access.because === 'owner') return [];
  return [
    Records.length > 0
      ? { label: t('keys.giveUp'), isDangerous: true, onChoose: () => giveUp(access) }
      : { label: t('giveUp.remove'), onChoose: () => removeFromList(access) },
    ownerId !== null && {
      label: t('giveUp.all'),
      isDangerous: true,
      onChoose: () => openDialog(t('giveUp.allTitle'), <AllOfOwner ownerId={ownerId} />),
    },
  ];
}
