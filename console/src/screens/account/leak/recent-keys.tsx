import { Button } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { t } from 'i18next';
import type { MachinePermissionsRequest, PermissionRecord, User, UserPermissionRecord } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { showKey } from '../../../access/key-terms';
import { ALL_DOORS, api } from '../../../api/client';
import { accessOf } from '../../../api/people';
import { useSession } from '../../../api/session';
import { usePages } from '../../../api/use-pages';
import { Card } from '../../../ui/card';
import { openDialog } from '../../../ui/dialogs';
import { Paged } from '../../../ui/paged';
import { Face, Note, Row, Rows } from '../../../ui/rows';
import { Loaded } from '../../../ui/states';
import { contactOf, facts, nameOf, personPath } from '../../../words/values';
import { KeyRemoval } from '../../person/key-editor';

interface Props {
  person: User;
  held: PermissionRecord;
}

/** The dialog on a person's page, which also needs the older keys that this one covers. */
function Removal({ person, held }: Props): ReactElement {
  const query = useQuery({
    queryKey: ['key to remove', held.PermissionId],
    queryFn: () => accessOf(person.id, held.Machine.macAddress),
    // The dialog checks that the keys are still as they were when it opened.
    refetchInterval: false,
    gcTime: 0,
  });
  return (
    <Loaded query={query}>
      {(access) => <KeyRemoval person={person} held={held} hidden={access?.Hidden ?? []} />}
    </Loaded>
  );
}

function KeyRow({ person, held }: Props): ReactElement {
  return (
    <Row
      lead={<Face user={person} />}
      title={facts(nameOf(person), held.Machine.machineName)}
      path={personPath(person)}
      details={[contactOf(person), showKey(held)]}
      end={
        held.GroupId === null ? (
          <Button
            variant="light"
            color="red"
            size="xs"
            onClick={() => openDialog(t('person.removeTitle'), <Removal person={person} held={held} />)}
          >
            {t('person.remove')}
          </Button>
        ) : (
          <Button variant="default" size="xs" component={Link} href={`/groups/${held.GroupId}`}>
            {t('leak.inGroup')}
          </Button>
        )
      }
    />
  );
}

/** Passes have a list of their own, and a busy calendar fills whole pages with them. Such pages are skipped. */
async function loadKeys(
  body: MachinePermissionsRequest,
): Promise<{ keys: UserPermissionRecord[]; NextCursor?: string | null }> {
  const { PermissionDetail, NextCursor } = await api.listMachinePermissions({ body });
  const keys = PermissionDetail.filter((key) => key.User.passId === undefined);
  return keys.length === 0 && NextCursor ? loadKeys({ ...body, Cursor: NextCursor }) : { keys, NextCursor };
}

export function RecentKeys({ since }: { since: string }): ReactElement {
  const { me } = useSession();
  const body = { MacList: ALL_DOORS, GivenBy: me.id, GivenSince: since, Current: true };
  const pages = usePages(
    ['recent keys', body],
    (page) => loadKeys({ ...body, ...page }),
    ({ keys }) => keys,
    50,
  );
  return (
    <Card title={t('leak.keys')}>
      <Paged pages={pages} empty={<Note>{t('leak.noKeys')}</Note>}>
        {(keys) => (
          <Rows>
            {keys.map((key) => (
              <KeyRow key={key.PermissionId} person={key.User} held={key} />
            ))}
          </Rows>
        )}
      </Paged>
    </Card>
  );
}
