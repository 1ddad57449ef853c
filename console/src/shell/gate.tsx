import { t } from 'i18next';
import { lazy, type ReactElement, Suspense } from 'react';
import { useRoute } from 'wouter';
import { SessionContext, useVisit } from '../api/session';
import { JoinScreen } from '../screens/join/join-screen';
import { LoginScreen } from '../screens/login/login-screen';
import { Failed, Loading } from '../ui/states';
import { Porch } from './porch';

const Inside = lazy(() => import('./inside'));

/** The login takes a page's place without changing the address, so that page comes back afterwards. */
export function Gate(): ReactElement {
  const { data: visit, error, refetch } = useVisit();
  const [isJoining] = useRoute('/join');
  const waiting = (
    <Porch title={t('shell.welcome')}>
      {error ? <Failed error={error} retry={() => void refetch()} /> : <Loading />}
    </Porch>
  );
  if (!visit) return waiting;
  if (isJoining) return <JoinScreen visit={visit} />;
  if (!visit.me) return <LoginScreen visit={visit} />;
  return (
    <SessionContext key={visit.me.id} value={{ ...visit, me: visit.me }}>
      <Suspense fallback={waiting}>
        <Inside />
      </Suspense>
    </SessionContext>
  );
}
