import { t } from 'i18next';
import type { Machine, UserAccess } from 'latchkey-sdk';
import { lazy, Suspense } from 'react';
import { openDialog } from '../../ui/dialogs';
import { Loading } from '../../ui/states';

// The calendar is large, and most guests never ask.
const AccessRequest = lazy(() => import('./access-request'));
const CreditRequest = lazy(() => import('./credit-request'));

export function askForAccess(door?: Machine): void {
  openDialog(
    t('keys.ask'),
    <Suspense fallback={<Loading />}>
      <AccessRequest known={door} />
    </Suspense>,
  );
}

export function askForCredit(access: UserAccess): void {
  openDialog(
    t('keys.askCredit'),
    <Suspense fallback={<Loading />}>
      <CreditRequest access={access} />
    </Suspense>,
  );
}
