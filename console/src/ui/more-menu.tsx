import { ActionIcon, Menu } from '@mantine/core';
import { t } from 'i18next';
import { Ellipsis } from 'lucide-react';
import type { ReactElement } from 'react';

export interface Choice {
  label: string;
  onChoose: () => void;
  isDangerous?: boolean;
}

export function MoreMenu({ name, choices }: { name: string; choices: (Choice | false)[] }): ReactElement {
  return (
    <Menu>
      <Menu.Target>
        <ActionIcon variant="subtle" color="gray" size="lg" aria-label={t('common.more', { name })}>
          <Ellipsis size={18} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        {choices
          .filter((choice) => choice !== false)
          .map(({ label, onChoose, isDangerous }) => (
            <Menu.Item key={label} color={isDangerous ? 'red' : undefined} onClick={onChoose}>
              {label}
            </Menu.Item>
          ))}
      </Menu.Dropdown>
    </Menu>
  );
}
