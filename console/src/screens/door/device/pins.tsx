import { Badge, Button, Center } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import { t } from 'i18next';
import type { MachinePin } from 'latchkey-sdk';
import { Lock } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { Card } from '../../../ui/card';
import { Face, Row, Rows } from '../../../ui/rows';
import { Empty, Loaded } from '../../../ui/states';
import { adviceOn, PIN_COLORS } from '../../../words/devices';
import { facts, nameOf, personPath } from '../../../words/values';
import { STATES } from './use-door-pins';

const FIRST_FEW = 10;
const MORE = 50;

const tallyOf = (pins: MachinePin[]): string =>
  facts(
    ...STATES.map((state) => {
      const number = pins.filter((pin) => pin.state === state).length;
      return number > 0 && t('pins.tally', { state: t(`pins.state.${state}`), number });
    }),
  );

function PinRow({ pin }: { pin: MachinePin }): ReactElement {
  return (
    <Row
      lead={<Face user={pin.User} />}
      title={nameOf(pin.User)}
      path={personPath(pin.User)}
      badge={<Badge color={PIN_COLORS[pin.state]}>{t(`pins.state.${pin.state}`)}</Badge>}
      details={[adviceOn(pin)]}
    />
  );
}

export function Pins({ query }: { query: UseQueryResult<MachinePin[]> }): ReactElement {
  const [shown, setShown] = useState(FIRST_FEW);
  return (
    <Card title={t('pins.title')} hint={query.data && tallyOf(query.data)}>
      <Loaded query={query}>
        {(pins) => (
          <>
            {pins.length === 0 && <Empty icon={Lock} text={t('pins.none')} />}
            <Rows>
              {pins.slice(0, shown).map((pin) => (
                <PinRow key={pin.id} pin={pin} />
              ))}
            </Rows>
            {pins.length > shown && (
              <Center mt="sm">
                <Button variant="subtle" onClick={() => setShown(shown + MORE)}>
                  {t('states.more')}
                </Button>
              </Center>
            )}
          </>
        )}
      </Loaded>
    </Card>
  );
}
