import { Alert, Group, SimpleGrid } from '@mantine/core';
import { t } from 'i18next';
import { ShieldAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { ChangePasscodeButton, WhyDue } from '../../access/passcode-change';
import type { Door } from '../../api/doors';
import { Card } from '../../ui/card';
import { Passcode } from '../../ui/passcode';

export function DueWarning({ door }: { door: Door }): ReactElement {
  return (
    <Alert color="brass" role="status" radius="lg" icon={<ShieldAlert />} title={t('doors.due')}>
      <Group justify="space-between" gap="xs">
        <div style={{ flex: '1 1 16rem' }}>
          <WhyDue mac={door.macAddress} />
        </div>
        <ChangePasscodeButton door={door} />
      </Group>
    </Alert>
  );
}

export function Passcodes({ door }: { door: Door }): ReactElement {
  return (
    <>
      <SimpleGrid cols={{ base: 1, md: 2 }}>
        <Card title={t('passcode.user')} hint={t('passcode.userHint')}>
          <Passcode mac={door.macAddress} />
        </Card>
        <Card title={t('passcode.admin')} hint={t('passcode.adminHint')}>
          <Passcode mac={door.macAddress} which="adminPass" />
        </Card>
      </SimpleGrid>
      {!door.passcodeChangeDue && (
        <Group>
          <ChangePasscodeButton door={door} />
        </Group>
      )}
    </>
  );
}
