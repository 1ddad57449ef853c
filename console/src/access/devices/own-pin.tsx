import { Text } from '@mantine/core';
import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { t } from 'i18next';
import type { Machine, MachineRef, MyPin } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { refreshSoonWhile } from '../../api/cache';
import { api } from '../../api/client';
import { hasLock } from '../../api/devices';
import { Concealed, Digits } from '../../ui/concealed';
import { announce, confirm } from '../../ui/dialogs';
import { Note } from '../../ui/rows';
import { Loaded } from '../../ui/states';
import { showOwnPin } from '../../words/devices';

/** Doors that name the same `MacList` share one call. A door without a lock asks for nothing. */
export const useOwnPin = (door: Machine, MacList: MachineRef[]): UseQueryResult<MyPin | null> =>
  useQuery({
    queryKey: ['own pins', MacList],
    queryFn: async () => (await api.listMyPins({ body: { MacList } })).Pins,
    select: (pins) => pins.find(({ mac }) => mac === door.macAddress) ?? null,
    refetchInterval: refreshSoonWhile((pins: MyPin[]) => pins.some(({ state }) => state === 'setting')),
    enabled: hasLock(door),
    gcTime: 0,
  });

export function changePin({ macAddress: Mac }: Machine): void {
  confirm(t('ownPin.changeTitle'), t('ownPin.changeText'), t('ownPin.change'), async (once) => {
    await api.changePin({ ...once, body: { Mac } });
    announce(t('ownPin.changed'));
  });
}

interface Props {
  door: Machine;
  query: UseQueryResult<MyPin | null>;
  /** When a key that does not work now next does. */
  worksFrom?: string | null;
}

export function OwnPin(props: Props): ReactElement {
  return (
    <Loaded query={props.query}>
      {(pin) =>
        pin === null ? (
          <Note>{t('ownPin.none')}</Note>
        ) : (
          <div>
            <Concealed show={t('ownPin.show')} isMain>
              <Digits>{pin.pin}</Digits>
            </Concealed>
            <Text size="sm" mt={4} aria-live="polite" c={pin.state === 'set' ? 'dimmed' : undefined}>
              {showOwnPin(pin, props.door, props.worksFrom)}
            </Text>
          </div>
        )
      }
    </Loaded>
  );
}
