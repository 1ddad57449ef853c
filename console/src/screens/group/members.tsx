import { t } from 'i18next';
import type { GetGroupResponse, GroupMember } from 'latchkey-sdk';
import { Users } from 'lucide-react';
import type { ReactElement } from 'react';
import { PinRemoval } from '../../access/devices/pin-removal';
import { GivenKeys } from '../../access/given-keys';
import {
  doorsOf,
  excludedDoors,
  locksReached,
  managedThrough,
  reportSkipped,
  showMemberDates,
} from '../../access/groups';
import { GroupForm } from '../../access/let-in/group-form';
import { afterManager } from '../../access/passes/after-manager';
import { ALL_DOORS, api } from '../../api/client';
import { MANAGER } from '../../api/doors';
import { useSession } from '../../api/session';
import { usePages } from '../../api/use-pages';
import { Card } from '../../ui/card';
import { confirm, openDialog } from '../../ui/dialogs';
import { MoreMenu } from '../../ui/more-menu';
import { Paged } from '../../ui/paged';
import { Face, Row, Rows } from '../../ui/rows';
import { Empty } from '../../ui/states';
import { countOfPeople } from '../../words/people';
import { termsOf } from '../../words/terms';
import { nameOf, showList } from '../../words/values';

function Member({
  member,
  found: { Group, Machines },
}: {
  member: GroupMember;
  found: GetGroupResponse;
}): ReactElement {
  const { server } = useSession();
  const name = nameOf(member.User);
  const terms = termsOf(member, Group.permission, Machines[0]?.timeZone ?? server.timeZone);
  const excluded = excludedDoors(member, Machines);
  const dates = t('group.dates');
  const remove = (): void =>
    confirm(
      t('group.removeTitle', { name, group: Group.name }),
      t('group.removeText'),
      t('group.remove'),
      async (once) => {
        const { Skipped } = await api.removeGroupMembers({
          ...once,
          body: { GroupId: Group.id, Members: [{ UserId: member.User.id }] },
        });
        const locks = locksReached(Machines, Skipped);
        // All doors are asked about, since the group may have given keys to some that have left it.
        const removal = locks.length > 0 && (
          <PinRemoval person={member.User} doors={ALL_DOORS} locks={locks} />
        );
        const leftBehind = await afterManager({ managerId: member.User.id, macs: managedThrough(Group) });
        reportSkipped(Skipped, Machines, t('group.removed'), removal, leftBehind);
      },
      Group.permission <= MANAGER && <GivenKeys manager={member.User} doors={doorsOf(Group)} />,
    );
  return (
    <Row
      lead={<Face user={member.User} />}
      title={name}
      path={`/people/${member.User.id}`}
      details={[
        showMemberDates(terms),
        excluded.length > 0 && t('group.excluded', { doors: showList(excluded) }),
      ]}
      corner={
        <MoreMenu
          name={name}
          choices={[
            {
              label: dates,
              onChoose: () =>
                openDialog(dates, <GroupForm groupId={Group.id} person={member.User} member={member} />),
            },
            { label: t('group.remove'), isDangerous: true, onChoose: remove },
          ]}
        />
      }
    />
  );
}

export function Members({ found }: { found: GetGroupResponse }): ReactElement {
  const GroupId = found.Group.id;
  const pages = usePages(
    ['members', GroupId],
    (page) => api.listGroupMembers({ body: { GroupId, ...page } }),
    ({ Members }) => Members,
  );
  return (
    <Card title={t('group.members')} hint={countOfPeople(found.Group.members)}>
      <Paged pages={pages} empty={<Empty icon={Users} text={t('group.noMembers')} />}>
        {(members) => (
          <Rows>
            {members.map((member) => (
              <Member key={member.User.id} member={member} found={found} />
            ))}
          </Rows>
        )}
      </Paged>
    </Card>
  );
}
