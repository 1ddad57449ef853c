import { t } from 'i18next';
import type { ReactElement, ReactNode } from 'react';
import { Card } from './card';
import { Stepper } from './stepper';
import type { Month } from './use-month';

export function MonthCard({ month, children }: { month: Month; children: ReactNode }): ReactElement {
  return (
    <Card
      title={month.name}
      action={
        <Stepper
          earlier={t('statement.earlier')}
          later={t('statement.later')}
          isAtEnd={month.isCurrent}
          move={month.move}
        />
      }
    >
      {children}
    </Card>
  );
}
