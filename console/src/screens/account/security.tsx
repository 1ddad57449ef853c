import type { ReactElement } from 'react';
import { useFilters } from '../../ui/use-filters';
import { AccountLog } from './account-log';
import { PasscodesStep } from './leak/passcodes-step';
import { ReviewStep } from './leak/review-step';
import { SecureAccount } from './leak/secure-account';
import { TwoFactor } from './two-factor/two-factor';

/** The steps after a leak take the tab's place. The step is in the address, so that a reload returns to it. */
export function Security(): ReactElement {
  const filters = useFilters();
  const step = filters.get('step');
  const goTo = (next: string) => (): void => filters.set({ tab: 'security', step: next });
  if (step === 'review') return <ReviewStep onNext={goTo('passcodes')} />;
  if (step === 'passcodes') return <PasscodesStep onBack={goTo('review')} onFinish={goTo('')} />;
  return (
    <>
      <SecureAccount onSecured={goTo('review')} />
      <TwoFactor />
      <AccountLog />
    </>
  );
}
