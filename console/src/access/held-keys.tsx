import { Alert } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { t } from 'i18next';
import type { Machine } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { isRated } from '../api/doors';
import { accessOf } from '../api/people';
import { Note } from '../ui/rows';
import { Loaded } from '../ui/states';
import type { Terms } from '../words/terms';
import { showSuspension, showKey } from './key-terms';
import { takesLimits } from './terms-draft';

interface Props {
  door: Machine;
  userId: number;
  terms: Terms;
  /** What the key in question does to the others. */
  effect: 'adds' | 'replaces';
}

/** The sentence tells of one key. This tells what else decides whether its holder gets in. */
export function HeldKeys({ door, userId, terms, effect }: Props): ReactElement {
  const query = useQuery({
    queryKey: ['held', door.macAddress, userId],
    queryFn: () => accessOf(userId, door.macAddress),
    gcTime: 0,
  });
  return (
    <Loaded query={query}>
      {(held) => {
        const keys = held?.Records.map(showKey) ?? [];
        const lines = [...keys, ...(held?.Closures.map(showSuspension) ?? [])];
        const lacksCredit =
          isRated(door) && takesLimits(terms.level) && (held?.balance ?? 0) + terms.money <= 0;
        return (
          <>
            {lines.length > 0 && (
              <Alert color="brass" role="note" title={t(`held.${effect}`)}>
                {lines.map((line, index) => (
                  <div key={index}>{line}</div>
                ))}
              </Alert>
            )}
            {lacksCredit && <Note>{t('letIn.needsCredit')}</Note>}
          </>
        );
      }}
    </Loaded>
  );
}
