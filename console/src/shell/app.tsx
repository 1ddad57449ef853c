import { MantineProvider } from '@mantine/core';
import { Notifications } from '@mantine/notifications';
import { QueryClientProvider } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { Router } from 'wouter';
import { cache } from '../api/cache';
import { useLanguage } from '../texts/use-language';
import { Crash } from './crash';
import { Gate } from './gate';
import { cssVariables, theme } from './theme';

const BASE = new URL(document.baseURI).pathname.replace(/\/$/, '');

export function App(): ReactElement {
  useLanguage();
  return (
    <MantineProvider theme={theme} cssVariablesResolver={cssVariables} defaultColorScheme="auto">
      <Notifications position="bottom-center" />
      <QueryClientProvider client={cache}>
        <Router base={BASE}>
          <Crash>
            <Gate />
          </Crash>
        </Router>
      </QueryClientProvider>
    </MantineProvider>
  );
}
