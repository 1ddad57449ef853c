import { Divider, Group, NavLink, Stack } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { useQuery } from '@tanstack/react-query';
import { t } from 'i18next';
import {
  Braces,
  CircleUser,
  DoorOpen,
  FileSpreadsheet,
  History,
  House,
  KeyRound,
  Layers,
  Link2,
  LogOut,
  Luggage,
  type LucideIcon,
  Router,
  Users,
} from 'lucide-react';
import type { ReactElement } from 'react';
import { Link, useLocation } from 'wouter';
import { refreshSession } from '../api/cache';
import { api, SERVER_URL } from '../api/client';
import { GATEWAYS } from '../api/devices';
import { explain } from '../api/refusals';
import { useSession } from '../api/session';
import { useAction } from '../api/use-action';
import { nameOf } from '../words/values';
import { Preferences } from './preferences';

const ROUNDED = { borderRadius: 'var(--mantine-radius-md)', fontWeight: 500 };

export function Navigation({ onChoose }: { onChoose?: () => void }): ReactElement {
  const { me, manages } = useSession();
  const [path, navigate] = useLocation();
  // A guest who only looks at their keys is spared this call.
  const { data: owned } = useQuery({
    ...GATEWAYS,
    enabled: manages || !['/', '/keys'].includes(path),
    refetchInterval: false,
  });
  const logOut = useAction(
    async () => {
      await api.logout({ body: {} });
      await refreshSession();
      navigate('/');
    },
    (error) => notifications.show({ color: 'red', message: explain(error) }),
  );

  function link(to: string, Icon: LucideIcon, label: string, description?: string): ReactElement {
    const isHere = to === '/' ? path === to : path.startsWith(to === '/doors' ? '/door' : to);
    return (
      <NavLink
        component={Link}
        href={to}
        label={label}
        description={description}
        leftSection={<Icon size={18} />}
        active={isHere}
        aria-current={isHere ? 'page' : undefined}
        onClick={onChoose}
        style={ROUNDED}
      />
    );
  }

  const keys = link('/keys', KeyRound, t('nav.keys'));
  const doors = link('/doors', DoorOpen, t('nav.doors'));
  const gateways = Boolean(owned?.length) && link('/gateways', Router, t('nav.gateways'));
  return (
    <Stack component="nav" aria-label={t('shell.menu')} flex={1} justify="space-between">
      {manages ? (
        <Stack gap={2}>
          {link('/', House, t('nav.today'))}
          {doors}
          {link('/people', Users, t('nav.people'))}
          {link('/stays', Luggage, t('nav.stays'))}
          {link('/groups', Layers, t('nav.groups'))}
          {link('/invitations', Link2, t('nav.invitations'))}
          {link('/activity', History, t('nav.activity'))}
          {link('/import', FileSpreadsheet, t('nav.import'))}
          {gateways}
          <Divider my="xs" color="var(--line)" />
          {keys}
        </Stack>
      ) : (
        <Stack gap={2}>
          {keys}
          {doors}
          {gateways}
        </Stack>
      )}
      <Stack gap={2}>
        {link('/account', CircleUser, t('nav.account'), nameOf(me))}
        <NavLink
          href={`${SERVER_URL}docs`}
          label={t('nav.api')}
          leftSection={<Braces size={18} />}
          style={ROUNDED}
        />
        <NavLink
          component="button"
          label={t('nav.logOut')}
          leftSection={<LogOut size={18} />}
          onClick={() => void logOut.run()}
          style={ROUNDED}
        />
        <Group mt="xs">
          <Preferences />
        </Group>
      </Stack>
    </Stack>
  );
}
