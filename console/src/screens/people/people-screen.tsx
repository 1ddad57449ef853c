import { Checkbox, Group } from '@mantine/core';
import { t } from 'i18next';
import { Users } from 'lucide-react';
import type { ReactElement } from 'react';
import { LetInButton } from '../../access/let-in/let-in';
import { api } from '../../api/client';
import { useSession } from '../../api/session';
import { usePages } from '../../api/use-pages';
import { Card } from '../../ui/card';
import { Paged } from '../../ui/paged';
import { Face, Note, Row, Rows } from '../../ui/rows';
import { Screen } from '../../ui/screen';
import { SearchField } from '../../ui/search-field';
import { Empty } from '../../ui/states';
import { useFilters } from '../../ui/use-filters';
import { countOfPeople, inAWeek, showReach } from '../../words/people';
import { showInstant } from '../../words/time';
import { contactOf, facts, nameOf } from '../../words/values';

export function PeopleScreen(): ReactElement {
  const { zone } = useSession();
  const filters = useFilters();
  const isEnding = filters.get('ending') !== '';
  const body = {
    Search: filters.get('q') || undefined,
    // Years of past guests would bury the residents, so only a search finds them.
    AccountsOnly: filters.get('q') === '',
    AnyEndingBefore: isEnding ? inAWeek(zone) : undefined,
  };
  const pages = usePages(
    ['people', body],
    (page) => api.listPeople({ body: { ...body, ...page } }),
    ({ People }) => People,
  );
  const empty = isEnding || body.Search ? t('common.noMatch') : t('people.none');
  return (
    <Screen
      title={t('nav.people')}
      subtitle={pages.total === undefined ? '\u00a0' : countOfPeople(pages.total)}
      actions={<LetInButton />}
    >
      <Card>
        <Group mb="xs">
          <SearchField label={t('people.search')} />
          <Checkbox
            label={t('people.ending')}
            checked={isEnding}
            onChange={() => filters.set({ ending: isEnding ? '' : '1' })}
          />
        </Group>
        <Paged pages={pages} empty={<Empty icon={Users} text={empty} />}>
          {(people) => (
            <Rows>
              {people.map((person) => (
                <Row
                  key={person.User.id}
                  lead={<Face user={person.User} />}
                  title={nameOf(person.User)}
                  path={`/people/${person.User.id}`}
                  details={[facts(contactOf(person.User), showReach(person, zone))]}
                  end={
                    person.lastUsedAt && (
                      <Note>{t('people.lastUsed', { time: showInstant(person.lastUsedAt, zone) })}</Note>
                    )
                  }
                />
              ))}
            </Rows>
          )}
        </Paged>
      </Card>
    </Screen>
  );
}
