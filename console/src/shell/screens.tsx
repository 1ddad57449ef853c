import { modals } from '@mantine/modals';
import { type ReactElement, useEffect } from 'react';
import { Redirect, useLocation, useRoute } from 'wouter';
import { useSession } from '../api/session';
import { KeysScreen } from '../screens/keys/keys-screen';
import { later } from '../ui/later';
import { Loading } from '../ui/states';
import { DeskScreens } from './desk-part';

// A resident opens these from a key, and should not have to fetch a manager's screens for them.
const ReserveScreen = later(() => import('../screens/reserve/reserve-screen'));
const StatementScreen = later(() => import('../screens/statement/statement-screen'));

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
  if (path === '/reserve') return <ReserveScreen fallback={<Loading />} />;
  if (path === '/statement') return <StatementScreen fallback={<Loading />} />;
  return isKeys ? <KeysScreen /> : <DeskScreens key={path} fallback={<Loading />} />;
}
