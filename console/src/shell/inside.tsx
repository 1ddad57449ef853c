import { Box, Burger, Drawer, Group } from '@mantine/core';
import { DatesProvider } from '@mantine/dates';
import { useDisclosure } from '@mantine/hooks';
import { ModalsProvider } from '@mantine/modals';
import 'dayjs/locale/zh-cn';
import { t } from 'i18next';
import type { ReactElement } from 'react';
import { useReportSending } from '../screens/keys/reports';
import { language } from '../texts/language';
import { Brand } from './brand';
import classes from './inside.module.css';
import { Navigation } from './navigation';
import { Screens } from './screens';

/** The frame of every screen behind the login. */
export default function Inside(): ReactElement {
  const [isMenuOpen, menu] = useDisclosure();
  useReportSending();
  const closeButtonProps = { 'aria-label': t('common.close') };
  return (
    <DatesProvider settings={{ locale: language() === 'zh' ? 'zh-cn' : 'en', weekendDays: [] }}>
      {/* A stray click, such as the second of a double one, must not throw away what was typed. */}
      <ModalsProvider
        modalProps={{ closeOnClickOutside: false, closeButtonProps, radius: 'lg', size: 520, xOffset: 8 }}
      >
        <Group component="header" hiddenFrom="sm" justify="space-between" className={classes.bar}>
          <Brand />
          <Burger size="sm" opened={isMenuOpen} onClick={menu.toggle} aria-label={t('shell.menu')} />
        </Group>
        <Drawer
          opened={isMenuOpen}
          onClose={menu.close}
          position="right"
          size={280}
          title={t('shell.menu')}
          closeButtonProps={closeButtonProps}
        >
          <Navigation onChoose={menu.close} />
        </Drawer>
        <div className={classes.columns}>
          <Box component="aside" visibleFrom="sm" className={classes.side}>
            <Box px="xs" pt="xs" pb="lg">
              <Brand />
            </Box>
            <Navigation />
          </Box>
          <main className={classes.main}>
            <Screens />
          </main>
        </div>
      </ModalsProvider>
    </DatesProvider>
  );
}
