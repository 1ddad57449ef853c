import { Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { t } from 'i18next';
import type { ReactElement } from 'react';
import { api } from '../api/client';
import { Concealed, Digits } from './concealed';
import { Failed, Loading } from './states';

interface Props {
  mac: string;
  which?: 'userPass' | 'adminPass';
}

/** Asked for afresh, since the page may be older than the passcode or than the end of the access. */
function FreshPasscode({ mac, which = 'userPass' }: Props): ReactElement {
  const { data, error, refetch } = useQuery({
    queryKey: ['passcode', mac, which],
    queryFn: async () => (await api.getMachine({ body: { MacList: { Mac: mac } } })).MachineInfo[which],
    gcTime: 0,
  });
  if (data === undefined) return error ? <Failed error={error} retry={() => void refetch()} /> : <Loading />;
  return data === '' ? <Text size="sm">{t('passcode.none')}</Text> : <Digits>{data}</Digits>;
}

export function Passcode({ isMain, ...props }: Props & { isMain?: boolean }): ReactElement {
  return (
    <Concealed show={t('passcode.show')} isMain={isMain}>
      <FreshPasscode {...props} />
    </Concealed>
  );
}
