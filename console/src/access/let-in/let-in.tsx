import { Button, SegmentedControl, Stack } from '@mantine/core';
import { t } from 'i18next';
import { UserPlus } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { openDialog } from '../../ui/dialogs';
import { DoorForm } from './door-form';
import { GroupForm } from './group-form';
import type { Preset } from './recipient';

function LetIn(preset: Preset): ReactElement {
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
