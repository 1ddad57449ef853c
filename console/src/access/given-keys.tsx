import { Alert } from '@mantine/core';
import { t } from 'i18next';
import type { MachineRef, User } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { api } from '../api/client';
import { usePages } from '../api/use-pages';
import { Paged } from '../ui/paged';
import { Row, Rows } from '../ui/rows';
import type { WallClock } from '../words/time';
import { facts, nameOf } from '../words/values';
import { showKey } from './key-terms';

interface Props {
  manager: User;
  doors: MachineRef[];
  /** When they stop managing, if not now. */
  after?: WallClock;
}

/** The keys that a manager gave go on without them. It shows nothing if there are none. */
export function GivenKeys({ manager, doors, after }: Props): ReactElement {
  const body = { MacList: doors, GivenBy: manager.id, Current: true, EndingAfter: after };
  const pages = usePages(
    ['given keys', body],
    (page) => api.listMachinePermissions({ body: { ...body, ...page } }),
    ({ PermissionDetail }) => PermissionDetail,
    5,
  );
  return (
    <Paged pages={pages} empty={null}>
      {(keys) => (
        <Alert color="brass" role="note" title={t('given.title', { name: nameOf(manager) })}>
          {t('given.hint')}
          <Rows>
            {keys.map((key) => (
              <Row key={key.PermissionId} title={facts(nameOf(key.User), key.Machine.machineName)}>
                {facts(key.User.passId !== undefined && t('values.holder'), showKey(key))}
              </Row>
            ))}
          </Rows>
        </Alert>
      )}
    </Paged>
  );
}
