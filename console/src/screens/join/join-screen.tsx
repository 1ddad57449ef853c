import { Alert, Anchor, Button, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { t } from 'i18next';
import { type ReactElement, useState } from 'react';
import { Link, useLocation } from 'wouter';
import { useLocationProperty } from 'wouter/use-browser-location';
import { refreshSession } from '../../api/cache';
import { api } from '../../api/client';
import { causeOf, codeOf, explain } from '../../api/refusals';
import type { Visit } from '../../api/session';
import { useAction } from '../../api/use-action';
import { LoginLayout } from '../../shell/login-layout';
import { singleClick } from '../../ui/single-click';
import { Failed, Loading } from '../../ui/states';
import { contactOf, nameOf } from '../../words/values';
import { AccountForms } from '../login/account-forms';
import { Offer } from './offer';

const worksForNobody = (error: unknown): boolean =>
  codeOf(error) === 'invitation_not_found' || (causeOf(error)?.startsWith('invitation_') ?? false);

/** The link is still open, but not to this account. */
const worksForOthers = (error: unknown): boolean =>
  codeOf(error) === 'invitation_dead' && !worksForNobody(error);

/** A chat app may have glued a full stop or more to the link. */
const codeInAddress = (): string => /^#([\w-]*)/.exec(location.hash)?.[1] ?? '';

function Joining({ visit: { server, me }, Code }: { visit: Visit; Code: string }): ReactElement {
  // Kept apart from the action, since it no longer holds once that account has logged out.
  const [refusal, setRefusal] = useState<unknown>();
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
    refetchInterval: false,
    gcTime: 0,
  });
  const accept = useAction(async () => {
    setRefusal(undefined);
    // With the account that the page names, the server refuses if another has logged in since.
    const { PermissionDetail } = await api.acceptInvitation({ body: { Code, UserId: me?.id } });
    await refreshSession();
    const [mac, ...others] = new Set(PermissionDetail.map(({ Machine }) => Machine.macAddress));
    // In place of this page, so that the code leaves the history.
    navigate(mac && others.length === 0 ? `/keys?${new URLSearchParams({ door: mac })}` : '/keys', {
      replace: true,
    });
  }, setRefusal);
  const logOut = useAction(async () => {
    await api.logout({ body: {} });
    setRefusal(undefined);
  });
  const toKeys = (
    <Button component={Link} href="/keys" size="md">
      {t('join.toKeys')}
    </Button>
  );

  const whyDead = [error, refusal].find(worksForNobody);
  if (Code === '' || whyDead !== undefined)
    return (
      <LoginLayout title={t('join.deadTitle')}>
        <Alert color="brass">{Code ? explain(whyDead) : t('refusal.invitation_not_found')}</Alert>
        <Text>{t('join.acceptedBefore')}</Text>
        {toKeys}
      </LoginLayout>
    );
  if (!offer)
    return (
      <LoginLayout title={t('shell.welcome')}>
        {error ? <Failed error={error} retry={() => void refetch()} /> : <Loading />}
      </LoginLayout>
    );
  const isForOthers = worksForOthers(refusal);
  const failure = logOut.error ?? (isForOthers ? undefined : refusal);
  return (
    <LoginLayout title={t('join.title', { inviter: offer.inviter })}>
      <Offer offer={offer} />
      {isForOthers && <Alert color="brass">{explain(refusal)}</Alert>}
      {failure !== undefined && <Failed error={failure} />}
      {me ? (
        <>
          {isForOthers ? (
            toKeys
          ) : (
            <Button size="md" loading={accept.isBusy} onClick={singleClick(accept.run)}>
              {t('join.accept')}
            </Button>
          )}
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

export function JoinScreen({ visit }: { visit: Visit }): ReactElement {
  const Code = useLocationProperty(codeInAddress);
  // Another link in the same tab must not show the last one's refusal.
  return <Joining key={Code} visit={visit} Code={Code} />;
}
