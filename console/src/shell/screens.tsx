import { modals } from '@mantine/modals';
import { lazy, type ReactElement, Suspense, useEffect } from 'react';
import { Redirect, useLocation, useRoute } from 'wouter';
import { useSession } from '../api/session';
import { KeysScreen } from '../screens/keys/keys-screen';
import { Loading } from '../ui/states';

const DeskScreens = lazy(() => import('./desk-screens'));

export function Screens(): ReactElement {
  const { manages } = useSession();
  const [path] = useLocation();
  const [isKeys] = useRoute('/keys');
  useEffect(
    () => () => {
      modals.closeAll();
      scrollTo(0, 0);
    },
    [path],
  );
  if (path === '/' && !manages) return <Redirect to="/keys" replace />;
  return (
    <Suspense key={path} fallback={<Loading />}>
      {isKeys ? <KeysScreen /> : <DeskScreens />}
    </Suspense>
  );
}
