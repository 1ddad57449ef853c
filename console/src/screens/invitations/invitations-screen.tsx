import { Badge, Button } from '@mantine/core';
import { t } from 'i18next';
import type { Invitation } from 'latchkey-sdk';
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
import { Empty } from '../../ui/states';
import { showTerms, termsOf } from '../../words/terms';
import { showInstant } from '../../words/time';
import { facts } from '../../words/values';

/** Undefined while it can be accepted. */
function endOf({ accepts, maxAccepts, revokedAt, expiresAt }: Invitation): string | undefined {
  if (accepts >= maxAccepts) return t('invitations.accepted');
  if (revokedAt) return t('invitations.cancelled');
  return Date.parse(expiresAt) <= Date.now() ? t('invitations.expired') : undefined;
}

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

function InvitationRow({ invitation }: { invitation: Invitation }): ReactElement {
  const { label, machineName, macs, timeZone, accepts, maxAccepts, expiresAt } = invitation;
  const end = endOf(invitation);
  const doors =
    macs.length > 1 ? t('invitations.doors', { door: machineName, others: macs.length - 1 }) : machineName;
  return (
    <Row
      lead={<Tile icon={Link2} color={end ? 'gray' : 'pine'} />}
      title={facts(label, doors)}
      badge={<Badge color={end ? 'gray' : 'pine'}>{end ?? t('invitations.open')}</Badge>}
      details={[
        showTerms(termsOf(invitation, invitation.permission, timeZone)),
        facts(
          maxAccepts > 1 && t('invitations.count', { accepts, maxAccepts }),
          !end && t('invitations.until', { time: showInstant(expiresAt, timeZone) }),
        ),
      ]}
      end={
        !end && (
          <Button variant="default" size="xs" onClick={() => cancel(invitation)}>
            {t('invitations.cancel')}
          </Button>
        )
      }
    />
  );
}

export function InvitationsScreen(): ReactElement {
  const pages = usePages(
    ['invitations'],
    (page) => api.listInvitations({ body: { MacList: ALL_DOORS, ...page } }),
    ({ Invitations }) => Invitations,
  );
  return (
    <Screen
      title={t('nav.invitations')}
      subtitle={t('invitations.about')}
      actions={<LetInButton byLink label={t('invitations.create')} />}
    >
      <Card>
        <Paged pages={pages} empty={<Empty icon={Link2} text={t('invitations.none')} />}>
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
