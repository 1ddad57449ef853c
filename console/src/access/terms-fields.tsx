import { Checkbox, NativeSelect, SimpleGrid } from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import { t } from 'i18next';
import type { ReactElement, ReactNode } from 'react';
import { GUEST, MANAGER, SENIOR_MANAGER, USER } from '../api/doors';
import { MomentField } from '../ui/moment-field';
import { CountField, MoneyField } from '../ui/numbers';
import { roleOf } from '../words/values';
import { ScheduleField } from './schedule-field';
import { takesLimits, type TermsDraft } from './terms-draft';

/** A form that has a draft's fields, and perhaps more. */
export interface DraftForm {
  values: TermsDraft;
  errors: Record<string, ReactNode>;
  getInputProps(
    field: keyof TermsDraft,
    options?: { type: 'checkbox' },
  ): ReturnType<UseFormReturnType<TermsDraft>['getInputProps']>;
}

export const ALL_LEVELS = [GUEST, USER, MANAGER, SENIOR_MANAGER];

export const levelsToGive = (own: { level: number; owned: boolean }): number[] =>
  ALL_LEVELS.filter((level) => own.owned || level > own.level);

interface RoleProps {
  levels: number[];
  value?: number;
  onChange: (level: number) => void;
  error?: ReactNode;
}

export function RoleField({ levels, value = GUEST, onChange, error }: RoleProps): ReactElement {
  return (
    <NativeSelect
      label={t('draft.role')}
      description={takesLimits(value) ? undefined : t('draft.managerHint')}
      data={[...new Set([...levels, value])].map((level) => ({ value: String(level), label: roleOf(level) }))}
      value={String(value)}
      onChange={({ currentTarget }) => onChange(Number(currentTarget.value))}
      error={error}
    />
  );
}

export function WindowFields({ form, zone }: { form: DraftForm; zone: string }): ReactElement {
  const end = form.getInputProps('end');
  return (
    <>
      <MomentField
        label={t('draft.from')}
        placeholder={t('draft.now')}
        zone={zone}
        {...form.getInputProps('start')}
      />
      <MomentField label={t('draft.until')} zone={zone} disabled={form.values.hasNoEnd} {...end} />
      <Checkbox label={t('draft.noEnd')} {...form.getInputProps('hasNoEnd', { type: 'checkbox' })} />
    </>
  );
}

interface Props {
  form: DraftForm;
  zone: string;
  levels: number[];
  takesCredit: boolean;
}

export function TermsFields({ form, zone, levels, takesCredit }: Props): ReactElement {
  return (
    <>
      <RoleField levels={levels} {...form.getInputProps('level')} />
      <WindowFields form={form} zone={zone} />
      {takesLimits(form.values.level) && (
        <>
          <ScheduleField {...form.getInputProps('schedule')} />
          <SimpleGrid cols={2} spacing="xs">
            <CountField
              label={t('draft.maxUses')}
              placeholder={t('draft.unlimited')}
              {...form.getInputProps('maxUses')}
            />
            {takesCredit && <MoneyField label={t('draft.credit')} {...form.getInputProps('money')} />}
          </SimpleGrid>
        </>
      )}
    </>
  );
}
