import { Button } from '@mantine/core';
import { t } from 'i18next';
import { DoorClosed, History } from 'lucide-react';
import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { LetInButton } from '../../access/let-in/let-in';
import { OwnEnd } from '../../access/own-end';
import { needsNoPasscodes } from '../../api/devices';
import { isRated, MANAGER, useDoor } from '../../api/doors';
import { codeOf } from '../../api/refusals';
import { Card } from '../../ui/card';
import { Screen } from '../../ui/screen';
import { Empty, Loaded } from '../../ui/states';
import { TabBar } from '../../ui/tab-bar';
import { useFilters } from '../../ui/use-filters';
import { isBrowserZone, zoneName } from '../../words/time';
import { facts, showRate } from '../../words/values';
import { AskWhy } from './ask-why';
import { ComingOffWarning } from './device/coming-off';
import { DeviceTab } from './device/device-tab';
import { useDoorPins } from './device/use-door-pins';
import { ClosedWarning, DoorHolds } from './holds/door-holds';
import { Ownership } from './ownership';
import { DueWarning, Passcodes } from './passcodes';
import { Settings } from './settings';
import { Timeline } from './timeline';

export function DoorScreen(): ReactElement {
  const mac = useFilters().get('mac');
  const query = useDoor(mac);
  const door = query.data;
  const parent = { path: '/doors', title: t('nav.doors') };
  const isGone = ['no_record', 'machine_not_found', 'missing_field'].includes(codeOf(query.error) ?? '');
  const isManaged = door && door.level <= MANAGER && !isGone;
  const pins = useDoorPins(isManaged ? door : undefined);
  if (!isManaged) {
    const notYours = (
      <Card>
        <Empty icon={DoorClosed} text={t('door.notYours')} />
      </Card>
    );
    return (
      <Screen title={t('common.door')} parent={parent}>
        {isGone ? notYours : <Loaded query={query}>{() => notYours}</Loaded>}
      </Screen>
    );
  }
  return (
    <Screen
      title={door.machineName}
      subtitle={facts(
        door.macAddress,
        door.device && t(`device.connected.${door.device.kind}`),
        door.device?.online === false && t('device.offline'),
        isRated(door) && showRate(door.hourlyRate),
        !isBrowserZone(door.timeZone) && zoneName(door.timeZone),
      )}
      parent={parent}
      actions={
        <>
          <Button
            component={Link}
            href={`/activity?${new URLSearchParams({ door: door.macAddress })}`}
            variant="default"
            leftSection={<History size={16} />}
          >
            {t('nav.activity')}
          </Button>
          <LetInButton door={door} />
        </>
      }
    >
      <OwnEnd mac={mac} />
      <ClosedWarning door={door} />
      {door.passcodeChangeDue && <DueWarning door={door} />}
      <ComingOffWarning pins={pins.data ?? []} />
      <TabBar
        key={door.id}
        tabs={[
          {
            id: 'access',
            label: t('door.access'),
            content: (
              <>
                <Timeline door={door} />
                <DoorHolds door={door} />
                <AskWhy door={door} />
              </>
            ),
          },
          (door.device !== null || Boolean(pins.data?.length)) && {
            id: 'device',
            label: t(`device.kind.${door.device?.kind ?? 'lock'}`),
            content: <DeviceTab door={door} pins={pins} />,
          },
          !needsNoPasscodes(door) && {
            id: 'passcodes',
            label: t('door.passcodes'),
            content: <Passcodes door={door} />,
          },
          {
            id: 'settings',
            label: t('door.settings'),
            content: (
              <>
                <Settings door={door} />
                {door.owned && <Ownership door={door} />}
              </>
            ),
          },
        ]}
      />
    </Screen>
  );
}
