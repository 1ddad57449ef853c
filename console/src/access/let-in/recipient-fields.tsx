import type { User } from 'latchkey-sdk';
import { NativeSelect, SegmentedControl, SimpleGrid, Text, TextInput } from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import { t } from 'i18next';
import type { ReactElement } from 'react';
import { IdentityField } from '../../ui/account-fields';
import { CountField } from '../../ui/numbers';
import { nameOf } from '../../words/values';
import type { Recipient } from './recipient';

interface RecipientForm {
  values: Recipient;
  getInputProps(field: keyof Recipient): ReturnType<UseFormReturnType<Recipient>['getInputProps']>;
}

export function RecipientFields({
  form,
  person,
}: {
  form: RecipientForm;
  person: User | undefined;
}): ReactElement {
  return (
    <>
      <SegmentedControl
        aria-label={t('letIn.how')}
        data={[
          { value: 'account', label: t('letIn.byAccount') },
          { value: 'link', label: t('letIn.byLink') },
        ]}
        {...form.getInputProps('way')}
      />
      {form.values.way === 'account' ? (
        <IdentityField
          description={person && t('letIn.accountOf', { name: nameOf(person) })}
          {...form.getInputProps('identity')}
        />
      ) : (
        <>
          <TextInput
            label={t('letIn.label')}
            placeholder={t('letIn.labelHint')}
            maxLength={100}
            {...form.getInputProps('label')}
          />
          <SimpleGrid cols={2} spacing="xs">
            <CountField label={t('letIn.people')} {...form.getInputProps('maxAccepts')} />
            <NativeSelect
              label={t('letIn.life')}
              data={[1, 7, 30, 90].map((count) => ({
                value: String(count),
                label: t('values.days', { count }),
              }))}
              {...form.getInputProps('linkDays')}
            />
          </SimpleGrid>
          <Text size="xs" c="dimmed">
            {t('letIn.lifeHint')}
          </Text>
        </>
      )}
    </>
  );
}
