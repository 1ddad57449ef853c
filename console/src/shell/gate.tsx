import { Container } from '@mantine/core';
import type { ReactElement } from 'react';
import { useRoute } from 'wouter';
import { SessionContext, useVisit } from '../api/session';
import { JoinScreen } from '../screens/join/join-screen';
import { LoginScreen } from '../screens/login/login-screen';
import { Failed, Loading } from '../ui/states';
import { Inside } from './parts';

/** The login takes a page's place without changing the address, so that page comes back afterwards. */
export function Gate(): ReactElement {
  const { data: visit, error, refetch } = useVisit();
  const [isJoining] = useRoute('/join');
  const waiting = (
    <Container size={460} pt="30vh">
      {error ? <Failed error={error} retry={() => void refetch()} /> : <Loading />}
    </Container>
  );
  if (!visit) return waiting;
  if (isJoining) return <JoinScreen visit={visit} />;
  if (!visit.me) return <LoginScreen visit={visit} />;
  return (
    <SessionContext key={visit.me.id} value={{ ...visit, me: visit.me }}>
      <Inside fallback={waiting} />
    </SessionContext>
  );
}
