import { Button, SimpleGrid } from '@mantine/core';
import { t } from 'i18next';
import type { GetGroupResponse } from 'latchkey-sdk';
import { DoorOpen } from 'lucide-react';
import type { ReactElement } from 'react';
import { useLocation } from 'wouter';
import { LocksToWatch } from '../../access/devices/locks-to-watch';
import { GroupEditor } from '../../access/group-editor';
import { managedThrough, reportSkipped, showGroupTerms, useGroup } from '../../access/groups';
import { LetInButton } from '../../access/let-in/let-in';
import { afterManager } from '../../access/passes/after-manager';
import { api } from '../../api/client';
import { hasLock } from '../../api/devices';
import { doorPath } from '../../api/doors';
import { useSession } from '../../api/session';
import { Card } from '../../ui/card';
import { confirm, openDialog } from '../../ui/dialogs';
import { Note, Row, Rows, Tile } from '../../ui/rows';
import { Screen } from '../../ui/screen';
import { Loaded } from '../../ui/states';
import { Members } from './members';

function remove({ Group, Machines }: GetGroupResponse, leave: () => void): void {
  confirm(
    t('group.deleteTitle', { group: Group.name }),
    t('group.deleteText'),
    t('ownership.delete'),
    async (once) => {
      const { Skipped } = await api.deleteGroup({ ...once, body: { GroupId: Group.id } });
      const leftBehind = await afterManager({ macs: managedThrough(Group) });
      leave();
      // Leaving a page closes its dialogs.
      await new Promise((left) => setTimeout(left));
      const locks = Group.members > 0 ? Machines.filter(hasLock) : [];
      reportSkipped(
        Skipped,
        Machines,
        t('group.deleted'),
        locks.length > 0 && <LocksToWatch locks={locks} />,
        leftBehind,
      );
    },
  );
}

export function GroupScreen({ id }: { id: number }): ReactElement {
  const { me } = useSession();
  const [, navigate] = useLocation();
  const query = useGroup(id);
  const found = query.data;
  const parent = { path: '/groups', title: t('nav.groups') };
  if (!found)
    return (
      <Screen title={t('letIn.group')} parent={parent}>
        <Loaded query={query}>{() => null}</Loaded>
      </Screen>
    );
  return (
    <Screen
      title={found.Group.name}
      subtitle={showGroupTerms(found.Group)}
      parent={parent}
      actions={
        <>
          {found.Group.creatorId === me.id && (
            <>
              <Button
                variant="light"
                color="red"
                onClick={() => remove(found, () => navigate('/groups', { replace: true }))}
              >
                {t('ownership.delete')}
              </Button>
              <Button
                variant="default"
                onClick={() => openDialog(t('group.edit'), <GroupEditor existing={found} />)}
              >
                {t('person.change')}
              </Button>
            </>
          )}
          <LetInButton groupId={id} label={t('group.add')} />
        </>
      }
    >
      <SimpleGrid cols={{ base: 1, lg: 2 }} style={{ alignItems: 'start' }}>
        <Members found={found} />
        <Card title={t('nav.doors')}>
          {found.Machines.length === 0 && <Note>{t('group.noDoors')}</Note>}
          <Rows>
            {found.Machines.map(({ macAddress, machineName }) => (
              <Row
                key={macAddress}
                lead={<Tile icon={DoorOpen} />}
                title={machineName}
                path={doorPath(macAddress)}
              />
            ))}
          </Rows>
        </Card>
      </SimpleGrid>
    </Screen>
  );
}
