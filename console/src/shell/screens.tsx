import { modals } from '@mantine/modals';
import { type ReactElement, useEffect } from 'react';
import { Redirect, useLocation, useRoute } from 'wouter';
import { useSession } from '../api/session';
import { KeysScreen } from '../screens/keys/keys-screen';
import { Loading } from '../ui/states';
import { DeskScreens } from './desk-part';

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
  return isKeys ? <KeysScreen /> : <DeskScreens key={path} fallback={<Loading />} />;
}
