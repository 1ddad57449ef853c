import { t } from 'i18next';
import type { ReactElement } from 'react';
import { api } from '../../api/client';
import { useSession } from '../../api/session';
import { usePages } from '../../api/use-pages';
import { Card } from '../../ui/card';
import { Paged } from '../../ui/paged';
import { Face, Row, Rows } from '../../ui/rows';
import { inAWeek, showReach } from '../../words/people';
import { nameOf } from '../../words/values';
import { AllClear } from './all-clear';

export function EndingSoon(): ReactElement {
  const { zone } = useSession();
  // A guest's pass is meant to end, and Stays lists those.
  const body = { AnyEndingBefore: inAWeek(zone), AccountsOnly: true };
  const pages = usePages(
    ['people', body],
    (page) => api.listPeople({ body: { ...body, ...page } }),
    ({ People }) => People,
    5,
  );
  return (
    <Card title={t('today.ending')} count={pages.total}>
      <Paged pages={pages} empty={<AllClear>{t('today.noEnding')}</AllClear>}>
        {(people) => (
          <Rows>
            {people.map((person) => (
              <Row
                key={person.User.id}
                lead={<Face user={person.User} />}
                title={nameOf(person.User)}
                path={`/people/${person.User.id}`}
                details={[showReach(person, zone)]}
              />
            ))}
          </Rows>
        )}
      </Paged>
    </Card>
  );
}
