import { Box } from '@mantine/core';
import { t } from 'i18next';
import type { InvitationOffer } from 'latchkey-sdk';
import { KeyRound } from 'lucide-react';
import type { ReactElement } from 'react';
import { Row, Rows, Tile } from '../../ui/rows';
import { showTerms, termsOf } from '../../words/terms';
import { showList } from '../../words/values';

const NAMES_SHOWN = 6;

/** Doors on the same terms share a line. */
export function Offer({ offer }: { offer: InvitationOffer }): ReactElement {
  const namesByTerms = new Map<string, string[]>();
  for (const door of offer.machines) {
    const terms = showTerms(termsOf(door, door.permission, door.timeZone));
    namesByTerms.set(terms, [...(namesByTerms.get(terms) ?? []), door.machineName]);
  }
  return (
    <Box bg="var(--page)" px="sm" bdrs="md">
      <Rows>
        {[...namesByTerms].map(([terms, names]) => {
          const others =
            names.length > NAMES_SHOWN ? [t('join.others', { number: names.length - NAMES_SHOWN })] : [];
          return (
            <Row
              key={terms}
              lead={<Tile icon={KeyRound} />}
              title={showList([...names.slice(0, NAMES_SHOWN), ...others])}
              details={[terms]}
            />
          );
        })}
      </Rows>
    </Box>
  );
}
