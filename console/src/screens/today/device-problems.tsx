import { useQuery } from '@tanstack/react-query';
import { t } from 'i18next';
import type { DeviceProblem } from 'latchkey-sdk';
import { Router, TriangleAlert } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { ALL_DOORS } from '../../api/client';
import { devicesOf, GATEWAYS, useDeviceProblems } from '../../api/devices';
import { devicePath } from '../../api/doors';
import { Card } from '../../ui/card';
import { Row, Rows, Tile } from '../../ui/rows';
import { Failed, Loaded } from '../../ui/states';
import { showProblem } from '../../words/devices';
import { showInstant } from '../../words/time';
import { AllClear } from './all-clear';

function ProblemRow({ problem }: { problem: DeviceProblem }): ReactElement {
  const { kind, since, Machine: door } = problem;
  return (
    <Row
      lead={<Tile icon={TriangleAlert} color={kind === 'low_battery' ? 'brass' : 'red'} />}
      title={door.machineName}
      path={devicePath(door.macAddress)}
      details={[showProblem(problem), t('problems.since', { time: showInstant(since, door.timeZone) })]}
    />
  );
}

/** Someone who has neither a gateway nor a problem sees nothing of it. */
export function DeviceProblems(): ReactNode {
  const problems = useDeviceProblems(ALL_DOORS);
  const gateways = useQuery(GATEWAYS);
  const keyless = gateways.data?.filter(({ needsKey }) => needsKey) ?? [];
  // The server lists problems by door, and the door of such a lock may have been deleted or handed over.
  const unlinked = devicesOf(gateways.data ?? []).filter(
    ({ device }) => !device.mac && device.pinsRemoving > 0,
  );
  const count = keyless.length + unlinked.length + (problems.data?.length ?? 0);
  const hasFailed = problems.isError || gateways.isError;
  if (count === 0 && !gateways.data?.length && !hasFailed) return null;
  return (
    <Card title={t('problems.title')} count={count}>
      {gateways.error && !problems.error && (
        <Failed error={gateways.error} retry={() => void gateways.refetch()} />
      )}
      <Loaded query={problems}>
        {(found) =>
          count === 0 ? (
            !hasFailed && <AllClear>{t('problems.none')}</AllClear>
          ) : (
            <Rows>
              {keyless.map(({ id, name }) => (
                <Row
                  key={id}
                  lead={<Tile icon={Router} color="red" />}
                  title={name}
                  path="/gateways"
                  details={[t('problems.needsKey')]}
                />
              ))}
              {unlinked.map(({ gateway, device }) => (
                <Row
                  key={`${gateway.id} ${device.deviceId}`}
                  lead={<Tile icon={TriangleAlert} color="red" />}
                  title={t('device.through', { name: device.name, gateway: gateway.name })}
                  path="/gateways"
                  details={[t('pins.comingOff', { count: device.pinsRemoving })]}
                />
              ))}
              {found.map((problem, place) => (
                <ProblemRow key={place} problem={problem} />
              ))}
            </Rows>
          )
        }
      </Loaded>
    </Card>
  );
}
