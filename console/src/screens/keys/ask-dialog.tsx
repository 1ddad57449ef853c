import { t } from 'i18next';
import type { Machine, PermissionRecord, UserAccess } from 'latchkey-sdk';
import { openDialog } from '../../ui/dialogs';
import { later } from '../../ui/later';
import { Loading } from '../../ui/states';

// The calendar is large, and most guests never ask.
const AccessRequest = later(() => import('./access-request'));
const CreditRequest = later(() => import('./credit-request'));

export function askForAccess(door?: Machine, held?: PermissionRecord): void {
  openDialog(t('keys.ask'), <AccessRequest known={door} held={held} fallback={<Loading />} />);
}

export function askForCredit(access: UserAccess): void {
  openDialog(t('keys.askCredit'), <CreditRequest access={access} fallback={<Loading />} />);
}
