import { Button } from '@mantine/core';
import { t } from 'i18next';
import { History, KeyRound, UserMinus } from 'lucide-react';
import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { LetInButton } from '../../access/let-in/let-in';
import { OnePass } from '../../access/passes/pass-row';
import { ALL_DOORS, api } from '../../api/client';
import { hasLock, useUserPins } from '../../api/devices';
import { usePerson } from '../../api/people';
import { codeOf } from '../../api/refusals';
import { useSession } from '../../api/session';
import { usePages } from '../../api/use-pages';
import { Card } from '../../ui/card';
import { Paged } from '../../ui/paged';
import { Rows } from '../../ui/rows';
import { Screen } from '../../ui/screen';
import { Empty, Failed, Loaded } from '../../ui/states';
import { contactOf, nameOf } from '../../words/values';
import { DoorRow } from './door-row';
import { takeOffAllDoors } from './removal';

export function PersonScreen({ id }: { id: number }): ReactElement {
  const { me, doorCount } = useSession();
  const query = usePerson(id);
  const pages = usePages(
    ['access of', id],
    (page) => api.listUserAccess({ body: { UserList: { UserId: id }, Managed: true, ...page } }),
    ({ Machines }) => Machines,
  );
  const person = query.data;
  const pins = useUserPins(person ? id : 0, ALL_DOORS);
  const hasLocks = pages.items?.some(({ Machine }) => hasLock(Machine));
  // A manager may not change themselves, the owner, or an equal.
  const closedDoors = pages.items?.filter(({ manageable }) => !manageable).length ?? 0;
  const isKnown = me.id !== id && pages.items !== undefined;
  const mayGive = isKnown && closedDoors < doorCount && person?.passId === undefined;
  const mayTakeOff = isKnown && (closedDoors === 0 || closedDoors < (pages.total ?? 0));
  const parent = { path: '/people', title: t('nav.people') };
  if (!person)
    return (
      <Screen title={t('common.person')} parent={parent}>
        {codeOf(query.error) === 'user_not_found' ? (
          <Card>
            <Empty icon={UserMinus} text={t('person.gone')} />
          </Card>
        ) : (
          <Loaded query={query}>{() => null}</Loaded>
        )}
      </Screen>
    );
  return (
    <Screen
      title={nameOf(person)}
      subtitle={contactOf(person)}
      parent={parent}
      actions={
        <>
          <Button
            component={Link}
            href={`/activity?person=${id}`}
            variant="default"
            leftSection={<History size={16} />}
          >
            {t('nav.activity')}
          </Button>
          {mayGive && <LetInButton person={person} label={t('person.give')} />}
        </>
      }
    >
      {person.passId !== undefined && (
        <Card title={t('person.pass')}>
          <OnePass id={person.passId} />
        </Card>
      )}
      <Card
        title={t('person.doors')}
        action={
          mayTakeOff && (
            <Button
              variant="light"
              color="red"
              leftSection={<UserMinus size={16} />}
              onClick={() => takeOffAllDoors(person)}
            >
              {t('person.takeOffAll')}
            </Button>
          )
        }
      >
        {pins.error && hasLocks && (
          <Failed title={t('pins.unknown')} error={pins.error} retry={() => void pins.refetch()} />
        )}
        <Paged pages={pages} empty={<Empty icon={KeyRound} text={t('person.none')} />}>
          {(doors) => (
            <Rows>
              {doors.map((access) => (
                <DoorRow
                  key={access.Machine.id}
                  person={person}
                  access={access}
                  pins={pins.data?.filter(({ mac }) => mac === access.Machine.macAddress) ?? []}
                />
              ))}
            </Rows>
          )}
        </Paged>
      </Card>
    </Screen>
  );
}
