import { SimpleGrid, Stack } from '@mantine/core';
import { t } from 'i18next';
import type { ReactElement } from 'react';
import { LetInButton } from '../../access/let-in/let-in';
import { useSession } from '../../api/session';
import { Screen } from '../../ui/screen';
import { UsesChart } from '../../ui/uses-chart';
import { BROWSER_ZONE, nowIn, showFace } from '../../words/time';
import { ClosedDoors } from './closed-doors';
import { DeviceProblems } from './device-problems';
import { DuePasscodes } from './due-passcodes';
import { EndingSoon } from './ending-soon';
import { Requests } from './requests';
import { StayProblems } from './stay-problems';
import { Unauthorized } from './unauthorized';

export function TodayScreen(): ReactElement {
  const { zone } = useSession();
  return (
    <Screen
      title={t('nav.today')}
      subtitle={showFace(nowIn(BROWSER_ZONE), { dateStyle: 'full' })}
      actions={<LetInButton />}
    >
      <SimpleGrid cols={{ base: 1, lg: 2 }} style={{ alignItems: 'start' }}>
        <Stack>
          <DeviceProblems />
          <StayProblems />
          <ClosedDoors />
          <Requests />
          <DuePasscodes />
        </Stack>
        <Stack>
          <Unauthorized />
          <EndingSoon />
          <UsesChart zone={zone} days={14} />
        </Stack>
      </SimpleGrid>
    </Screen>
  );
}
