import { Alert, Button, Center, Group } from '@mantine/core';
import { t } from 'i18next';
import type { Hold, Machine } from 'latchkey-sdk';
import { type ReactElement, type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { endHold, labelOfEnding } from '../../../access/holds/end-hold';
import { HoldRow } from '../../../access/holds/hold-row';
import { reservePath, takesReservations, useHolds } from '../../../api/holds';
import { Card } from '../../../ui/card';
import { openDialog } from '../../../ui/dialogs';
import { Note, Rows } from '../../../ui/rows';
import { Loaded } from '../../../ui/states';
import { hasBegun, showDoorClosure } from '../../../words/holds';
import { nameOf, personPath } from '../../../words/values';
import { CloseForm } from './close-form';

const FIRST_FEW = 10;

/** It stands above every tab, since a closed door explains much of what they show. */
export function ClosedWarning({ door }: { door: Machine }): ReactNode {
  const { data: holds = [] } = useHolds({ MacList: [{ Mac: door.macAddress }] });
  return holds
    .filter((hold) => hold.kind === 'closure' && hasBegun(hold))
    .map((closure) => (
      <Alert key={closure.id} color="brass" role="status">
        <Group justify="space-between" gap="xs">
          {showDoorClosure(closure)}
          <Button variant="default" size="xs" onClick={() => endHold(closure)}>
            {labelOfEnding(closure)}
          </Button>
        </Group>
      </Alert>
    ));
}

function HoldRows({ holds }: { holds: Hold[] }): ReactElement {
  const [shown, setShown] = useState(FIRST_FEW);
  return (
    <>
      <Rows>
        {holds.slice(0, shown).map((hold) => (
          <HoldRow
            key={hold.id}
            hold={hold}
            title={hold.User ? nameOf(hold.User) : t('verdict.closed')}
            path={hold.User ? personPath(hold.User) : undefined}
          />
        ))}
      </Rows>
      {holds.length > shown && (
        <Center mt="sm">
          <Button variant="subtle" onClick={() => setShown(shown + FIRST_FEW)}>
            {t('states.more')}
          </Button>
        </Center>
      )}
    </>
  );
}

/** The closures and reservations that have not ended. A door without reservations does not mention them. */
export function DoorHolds({ door }: { door: Machine }): ReactElement {
  const query = useHolds({ MacList: [{ Mac: door.macAddress }] });
  const isReserved = takesReservations(door) || query.data?.some(({ kind }) => kind === 'reservation');
  const close = t('closure.open');
  return (
    <Card
      title={isReserved ? t('closure.listWithReservations') : t('closure.list')}
      action={
        <Group gap="xs">
          {takesReservations(door) && (
            <Button component={Link} href={reservePath(door.macAddress)} variant="default">
              {t('reserve.open')}
            </Button>
          )}
          <Button variant="default" onClick={() => openDialog(close, <CloseForm door={door} />)}>
            {close}
          </Button>
        </Group>
      }
    >
      <Loaded query={query}>
        {(holds) => (holds.length > 0 ? <HoldRows holds={holds} /> : <Note>{t('closure.none')}</Note>)}
      </Loaded>
    </Card>
  );
}
