import { Badge, Button, Group, NativeSelect } from '@mantine/core';
import { t } from 'i18next';
import type { Invitation, InvitationState, User } from 'latchkey-sdk';
import { Link2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { LetInButton } from '../../access/let-in/let-in';
import { ALL_DOORS, api } from '../../api/client';
import { usePages } from '../../api/use-pages';
import { Card } from '../../ui/card';
import { announce, confirm } from '../../ui/dialogs';
import { Paged } from '../../ui/paged';
import { Row, Rows, Tile } from '../../ui/rows';
import { Screen } from '../../ui/screen';
import { SearchField } from '../../ui/search-field';
import { Empty } from '../../ui/states';
import { useFilters } from '../../ui/use-filters';
import { showTerms, termsOf } from '../../words/terms';
import { showInstant } from '../../words/time';
import { facts, nameOf, showList } from '../../words/values';

const STATES: InvitationState[] = ['open', 'used', 'expired', 'revoked', 'lapsed'];

const NAMES_SHOWN = 5;

function cancel({ id }: Invitation): void {
  confirm(
    t('invitations.cancelTitle'),
    t('invitations.cancelText'),
    t('invitations.cancel'),
    async (once) => {
      await api.revokeInvitation({ ...once, body: { InvitationId: id } });
      announce(t('invitations.cancelDone'));
    },
  );
}

function showTarget({ groupName, machineName, macs }: Invitation): string {
  if (groupName !== null) return t('invitations.group', { group: groupName });
  return macs.length > 1
    ? t('invitations.doors', { door: machineName, others: macs.length - 1 })
    : machineName;
}

function showAcceptedBy(users: User[]): string {
  const others = users.length > NAMES_SHOWN ? [t('join.others', { number: users.length - NAMES_SHOWN })] : [];
  return t('invitations.acceptedBy', {
    names: showList([...users.slice(0, NAMES_SHOWN).map(nameOf), ...others]),
  });
}

/** A link also expires once its access is over. An imported one may hold later periods than the one that is listed. */
function showDeadline({ expiresAt, EndsAt, timeZone }: Invitation): string {
  const time = showInstant(expiresAt, timeZone);
  return EndsAt && Date.parse(EndsAt) < Date.parse(expiresAt)
    ? t('invitations.untilAccessEnds', { time })
    : t('invitations.until', { time });
}

function InvitationRow({ invitation }: { invitation: Invitation }): ReactElement {
  const { label, state, timeZone, accepts, maxAccepts, AcceptedBy } = invitation;
  const isOpen = state === 'open';
  const color = isOpen ? 'pine' : 'gray';
  return (
    <Row
      lead={<Tile icon={Link2} color={color} />}
      title={facts(label, showTarget(invitation))}
      badge={<Badge color={color}>{t(`invitations.state.${state}`)}</Badge>}
      details={[
        showTerms(termsOf(invitation, invitation.permission, timeZone)),
        facts(
          maxAccepts > 1 && t('invitations.count', { accepts, maxAccepts }),
          isOpen && showDeadline(invitation),
        ),
        AcceptedBy.length > 0 && showAcceptedBy(AcceptedBy),
        state === 'lapsed' && t('invitations.whyLapsed'),
      ]}
      end={
        isOpen && (
          <Button variant="default" size="xs" onClick={() => cancel(invitation)}>
            {t('invitations.cancel')}
          </Button>
        )
      }
    />
  );
}

export function InvitationsScreen(): ReactElement {
  const filters = useFilters();
  const body = {
    MacList: ALL_DOORS,
    Search: filters.get('q').trim() || undefined,
    State: STATES.find((state) => state === filters.get('state')),
  };
  const pages = usePages(
    ['invitations', body],
    (page) => api.listInvitations({ body: { ...body, ...page } }),
    ({ Invitations }) => Invitations,
  );
  const empty = (body.Search ?? body.State) ? t('common.noMatch') : t('invitations.none');
  return (
    <Screen
      title={t('nav.invitations')}
      subtitle={t('invitations.about')}
      actions={<LetInButton byLink label={t('invitations.create')} />}
    >
      <Card>
        <Group mb="xs" role="search">
          <SearchField label={t('invitations.search')} />
          <NativeSelect
            aria-label={t('invitations.show')}
            data={[
              { value: '', label: t('invitations.all') },
              ...STATES.map((state) => ({ value: state, label: t(`invitations.state.${state}`) })),
            ]}
            value={body.State ?? ''}
            onChange={({ currentTarget }) => filters.set({ state: currentTarget.value })}
          />
        </Group>
        <Paged pages={pages} empty={<Empty icon={Link2} text={empty} />}>
          {(invitations) => (
            <Rows>
              {invitations.map((invitation) => (
                <InvitationRow key={invitation.id} invitation={invitation} />
              ))}
            </Rows>
          )}
        </Paged>
      </Card>
    </Screen>
  );
}
