import { ActionIcon, Button, Group, useComputedColorScheme, useMantineColorScheme } from '@mantine/core';
import { t } from 'i18next';
import { Moon, Sun } from 'lucide-react';
import type { ReactElement } from 'react';
import { chooseLanguage, language } from '../texts/language';

export function Preferences(): ReactElement {
  const isDark = useComputedColorScheme() === 'dark';
  const { setColorScheme } = useMantineColorScheme();
  const other = language() === 'zh' ? 'en' : 'zh';
  return (
    <Group gap={4} wrap="nowrap">
      <Button
        variant="subtle"
        color="gray"
        size="compact-md"
        fz="sm"
        lang={other}
        onClick={() => void chooseLanguage(other)}
      >
        {other === 'zh' ? '中文' : 'English'}
      </Button>
      <ActionIcon
        variant="subtle"
        color="gray"
        size="lg"
        aria-label={isDark ? t('shell.light') : t('shell.dark')}
        onClick={() => setColorScheme(isDark ? 'light' : 'dark')}
      >
        {isDark ? <Sun size={18} /> : <Moon size={18} />}
      </ActionIcon>
    </Group>
  );
}
