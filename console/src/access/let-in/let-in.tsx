import { Button, SegmentedControl, Stack, Tabs } from '@mantine/core';
import { t } from 'i18next';
import { UserPlus } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { openDialog } from '../../ui/dialogs';
import { PassForm } from '../passes/pass-form';
import { WithOnlyDoor } from '../with-only-door';
import { DoorForm } from './door-form';
import { GroupForm } from './group-form';
import type { Preset } from './recipient';

function GiveKey(preset: Preset): ReactElement {
  const [target, setTarget] = useState(preset.groupId ? 'group' : 'door');
  return (
    <Stack gap="sm">
      {!preset.door && !preset.groupId && (
        <SegmentedControl
          aria-label={t('letIn.where')}
          value={target}
          onChange={setTarget}
          data={[
            { value: 'door', label: t('letIn.oneDoor') },
            { value: 'group', label: t('letIn.aGroup') },
          ]}
        />
      )}
      {target === 'door' ? <DoorForm {...preset} /> : <GroupForm {...preset} />}
    </Stack>
  );
}

/** A pass comes first, unless the page has already chosen an account, a group or an invitation. */
function LetIn(preset: Preset): ReactElement {
  if (preset.person !== undefined || preset.groupId !== undefined || preset.byLink)
    return <GiveKey {...preset} />;
  return (
    <Tabs defaultValue="pass" keepMounted={false}>
      <Tabs.List grow>
        <Tabs.Tab value="pass" px="xs">
          {t('letIn.withoutAccount')}
        </Tabs.Tab>
        <Tabs.Tab value="account" px="xs">
          {t('letIn.withAccount')}
        </Tabs.Tab>
      </Tabs.List>
      <Tabs.Panel value="pass" pt="sm">
        {preset.door ? (
          <PassForm doors={[preset.door]} />
        ) : (
          <WithOnlyDoor>{(doors) => <PassForm doors={doors} />}</WithOnlyDoor>
        )}
      </Tabs.Panel>
      <Tabs.Panel value="account" pt="sm">
        <GiveKey {...preset} />
      </Tabs.Panel>
    </Tabs>
  );
}

export function LetInButton({
  label = t('letIn.title'),
  ...preset
}: Preset & { label?: string }): ReactElement {
  return (
    <Button leftSection={<UserPlus size={16} />} onClick={() => openDialog(label, <LetIn {...preset} />)}>
      {label}
    </Button>
  );
}
