import { Button, Group, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { t } from 'i18next';
import { Eye, EyeOff } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { api } from '../api/client';
import { singleClick } from './single-click';
import { Failed, Loading } from './states';

interface Props {
  mac: string;
  which?: 'userPass' | 'adminPass';
}

/** Asked for afresh, since the page may be older than the passcode or than the end of the access. */
function Digits({ mac, which = 'userPass' }: Props): ReactElement {
  const { data, error, refetch } = useQuery({
    queryKey: ['passcode', mac, which],
    queryFn: async () => (await api.getMachine({ body: { MacList: { Mac: mac } } })).MachineInfo[which],
    gcTime: 0,
  });
  if (data === undefined) return error ? <Failed error={error} retry={() => void refetch()} /> : <Loading />;
  if (data === '') return <Text size="sm">{t('passcode.none')}</Text>;
  return (
    <Text
      ff="monospace"
      fz={data.length > 10 ? 20 : 34}
      fw={700}
      lts={3}
      lh={1.2}
      translate="no"
      style={{ whiteSpace: 'pre-wrap' }}
    >
      {data}
    </Text>
  );
}

export function Passcode({ isMain, ...props }: Props & { isMain?: boolean }): ReactElement {
  const [isShown, setShown] = useState(false);
  return (
    <Group justify="space-between" gap="xs" mih={44}>
      <div aria-live="polite" style={{ flex: '1 1 auto' }}>
        {isShown ? (
          <Digits {...props} />
        ) : (
          <Text aria-hidden fz={26} lts={2} lh={1} c="dimmed">
            ••••••
          </Text>
        )}
      </div>
      <Button
        variant={isMain && !isShown ? 'filled' : 'default'}
        leftSection={isShown ? <EyeOff size={16} /> : <Eye size={16} />}
        onClick={singleClick(() => setShown(!isShown))}
      >
        {isShown ? t('passcode.hide') : t('passcode.show')}
      </Button>
    </Group>
  );
}
