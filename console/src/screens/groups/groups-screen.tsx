import { Button } from '@mantine/core';
import { t } from 'i18next';
import { Layers, Plus } from 'lucide-react';
import type { ReactElement } from 'react';
import { GroupEditor } from '../../access/group-editor';
import { showGroupTerms } from '../../access/groups';
import { api } from '../../api/client';
import { usePages } from '../../api/use-pages';
import { Card } from '../../ui/card';
import { openDialog } from '../../ui/dialogs';
import { Paged } from '../../ui/paged';
import { Note, Row, Rows, Tile } from '../../ui/rows';
import { Screen } from '../../ui/screen';
import { Empty } from '../../ui/states';
import { countOfDoors, countOfPeople } from '../../words/people';
import { facts } from '../../words/values';

export function GroupsScreen(): ReactElement {
  const pages = usePages(
    ['groups'],
    (body) => api.listGroups({ body }),
    ({ Groups }) => Groups,
  );
  const create = t('groups.create');
  return (
    <Screen
      title={t('nav.groups')}
      subtitle={t('groups.about')}
      actions={
        <Button leftSection={<Plus size={16} />} onClick={() => openDialog(create, <GroupEditor />)}>
          {create}
        </Button>
      }
    >
      <Card>
        <Paged pages={pages} empty={<Empty icon={Layers} text={t('groups.none')} />}>
          {(groups) => (
            <Rows>
              {groups.map((group) => (
                <Row
                  key={group.id}
                  lead={<Tile icon={Layers} />}
                  title={group.name}
                  path={`/groups/${group.id}`}
                  details={[showGroupTerms(group)]}
                  end={<Note>{facts(countOfDoors(group.macs.length), countOfPeople(group.members))}</Note>}
                />
              ))}
            </Rows>
          )}
        </Paged>
      </Card>
    </Screen>
  );
}
