import { Alert, Anchor, Button, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { t } from 'i18next';
import type { ReactElement } from 'react';
import { Link, useLocation } from 'wouter';
import { useLocationProperty } from 'wouter/use-browser-location';
import { refreshSession } from '../../api/cache';
import { api } from '../../api/client';
import { codeOf, explain } from '../../api/refusals';
import type { Visit } from '../../api/session';
import { useAction } from '../../api/use-action';
import { LoginLayout } from '../../shell/login-layout';
import { singleClick } from '../../ui/single-click';
import { Failed, Loading } from '../../ui/states';
import { contactOf, nameOf } from '../../words/values';
import { AccountForms } from '../login/account-forms';
import { Offer } from './offer';

const DEAD = ['invitation_dead', 'invitation_not_found'];

/** A chat app may have glued a full stop or more to the link. */
const codeInAddress = (): string => /^#([\w-]*)/.exec(location.hash)?.[1] ?? '';

export function JoinScreen({ visit: { server, me } }: { visit: Visit }): ReactElement {
  const Code = useLocationProperty(codeInAddress);
  const [, navigate] = useLocation();
  const {
    data: offer,
    error,
    refetch,
  } = useQuery({
    queryKey: ['invitation', Code],
    queryFn: async () => (await api.getInvitation({ body: { Code } })).Invitation,
    enabled: Code !== '',
    // Accepting uses it up, and asking again would turn the page into a refusal.
    staleTime: 'static',
    gcTime: 0,
  });
  const accept = useAction(async () => {
    // With the account that the page names, the server refuses if another has logged in since.
    const { PermissionDetail } = await api.acceptInvitation({ body: { Code, UserId: me?.id } });
    await refreshSession();
    const [mac, ...others] = new Set(PermissionDetail.map(({ Machine }) => Machine.macAddress));
    // In place of this page, so that the code leaves the history.
    navigate(mac && others.length === 0 ? `/keys?${new URLSearchParams({ door: mac })}` : '/keys', {
      replace: true,
    });
  });
  const logOut = useAction(() => api.logout({ body: {} }));

  if (Code === '' || DEAD.includes(codeOf(error) ?? ''))
    return (
      <LoginLayout title={t('join.deadTitle')}>
        <Alert color="brass">{Code ? explain(error) : t('refusal.invitation_not_found')}</Alert>
        <Text>{t('join.acceptedBefore')}</Text>
        <Button component={Link} href="/keys" size="md">
          {t('join.toKeys')}
        </Button>
      </LoginLayout>
    );
  if (!offer)
    return (
      <LoginLayout title={t('shell.welcome')}>
        {error ? <Failed error={error} retry={() => void refetch()} /> : <Loading />}
      </LoginLayout>
    );
  const failure = accept.error ?? logOut.error;
  return (
    <LoginLayout title={t('join.title', { inviter: offer.inviter })}>
      <Offer offer={offer} />
      {failure !== undefined && <Failed error={failure} />}
      {me ? (
        <>
          <Button size="md" loading={accept.isBusy} onClick={singleClick(accept.run)}>
            {t('join.accept')}
          </Button>
          <Text size="sm" c="dimmed" ta="center">
            {t('join.as', { name: nameOf(me), contact: contactOf(me) })}{' '}
            <Anchor component="button" inherit underline="always" onClick={() => void logOut.run()}>
              {t('join.notYou')}
            </Anchor>
          </Text>
        </>
      ) : (
        <AccountForms server={server} invitation={{ code: Code, accept: accept.run }} />
      )}
    </LoginLayout>
  );
}
