import { Alert, Text } from '@mantine/core';
import { t } from 'i18next';
import type { ReactElement, ReactNode } from 'react';
import { NoEnd } from '../ui/no-end';
import { neverOpens } from '../words/openings';
import { limitsOf, showTerms, type Terms } from '../words/terms';
import { roleOf } from '../words/values';

interface Props {
  who: string;
  doors: string;
  terms: Terms;
}

export function Summary({ children }: { children: ReactNode }): ReactElement {
  return (
    <Text role="status" size="sm" bg="var(--mantine-color-pine-light)" p="sm" bdrs="md">
      {children}
    </Text>
  );
}

/** What the access will be, in one sentence. */
export function Sentence({ who, doors, terms }: Props): ReactElement {
  if (neverOpens(terms))
    return (
      <Alert color="brass" role="status">
        {t('sentence.never', { doors, terms: showTerms(terms) })}
      </Alert>
    );
  const comma = t('sentence.comma');
  const lead = t('sentence.lead', { who, doors, role: roleOf(terms.level).toLowerCase() });
  return (
    <Summary>
      {[lead, ...limitsOf(terms)].join(comma)}
      {!terms.end && (
        <>
          {comma}
          <NoEnd />
        </>
      )}
      {t('sentence.stop')}
    </Summary>
  );
}
