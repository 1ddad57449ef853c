import { t } from 'i18next';
import type { Machine, PermissionRecord, UserAccess } from 'latchkey-sdk';
import { lazy, Suspense } from 'react';
import { openDialog } from '../../ui/dialogs';
import { Loading } from '../../ui/states';

// The calendar is large, and most guests never ask.
const AccessRequest = lazy(() => import('./access-request'));
const CreditRequest = lazy(() => import('./credit-request'));

export function askForAccess(door?: Machine, held?: PermissionRecord): void {
  openDialog(
    t('keys.ask'),
    <Suspense fallback={<Loading />}>
      <AccessRequest known={door} held={held} />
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
