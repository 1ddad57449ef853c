import { Badge, Button, Checkbox, Group } from '@mantine/core';
import { t } from 'i18next';
import { DoorOpen, Plus, Router, Timer } from 'lucide-react';
import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { OnlineBadge } from '../../access/devices/online-badge';
import { api } from '../../api/client';
import { doorPath, isRated } from '../../api/doors';
import { usePages } from '../../api/use-pages';
import { Card } from '../../ui/card';
import { openDialog } from '../../ui/dialogs';
import { Paged } from '../../ui/paged';
import { Note, Row, Rows, Tile } from '../../ui/rows';
import { Screen } from '../../ui/screen';
import { SearchField } from '../../ui/search-field';
import { Empty } from '../../ui/states';
import { useFilters } from '../../ui/use-filters';
import { countOfDoors } from '../../words/people';
import { facts, roleOf, showRate } from '../../words/values';
import { AddDoor } from './add-door';
import { FormerDoorsLink } from './former-doors-link';

export function DoorsScreen(): ReactElement {
  const filters = useFilters();
  const isDueOnly = filters.get('due') !== '';
  const body = {
    Managed: true,
    Search: filters.get('q') || undefined,
    PasscodeChangeDue: isDueOnly || undefined,
  };
  const pages = usePages(
    ['doors', body],
    (page) => api.listMachines({ body: { ...body, ...page } }),
    ({ Machines }) => Machines,
  );
  const empty =
    isDueOnly || body.Search ? (
      <Empty icon={DoorOpen} text={t('common.noMatch')} />
    ) : (
      <Empty icon={DoorOpen} text={t('doors.none')}>
        <Button component={Link} href="/import" variant="subtle">
          {t('doors.import')}
        </Button>
        <FormerDoorsLink />
      </Empty>
    );
  const add = t('doors.add');
  return (
    <Screen
      title={t('nav.doors')}
      subtitle={pages.total === undefined ? '\u00a0' : countOfDoors(pages.total)}
      actions={
        <Button leftSection={<Plus size={16} />} onClick={() => openDialog(add, <AddDoor />)}>
          {add}
        </Button>
      }
    >
      <Card>
        <Group mb="xs">
          <SearchField label={t('doors.search')} />
          <Checkbox
            label={t('doors.due')}
            checked={isDueOnly}
            onChange={() => filters.set({ due: isDueOnly ? '' : '1' })}
          />
        </Group>
        <Paged pages={pages} empty={empty}>
          {(doors) => (
            <Rows>
              {doors.map((door) => (
                <Row
                  key={door.id}
                  lead={<Tile icon={isRated(door) ? Timer : DoorOpen} />}
                  title={door.machineName}
                  path={doorPath(door.macAddress)}
                  badge={
                    <>
                      {door.device && <OnlineBadge isOnline={door.device.online} />}
                      {door.passcodeChangeDue && <Badge color="brass">{t('doors.due')}</Badge>}
                    </>
                  }
                  details={[facts(door.macAddress, isRated(door) && showRate(door.hourlyRate))]}
                  end={!door.owned && <Note>{roleOf(door.level)}</Note>}
                />
              ))}
            </Rows>
          )}
        </Paged>
      </Card>
      <Group>
        <Button component={Link} href="/gateways" variant="subtle" leftSection={<Router size={16} />}>
          {t('gateways.connect')}
        </Button>
      </Group>
    </Screen>
  );
}
