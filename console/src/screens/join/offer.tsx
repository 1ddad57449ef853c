import { Box } from '@mantine/core';
import { t } from 'i18next';
import type { InvitationOffer } from 'latchkey-sdk';
import { KeyRound } from 'lucide-react';
import type { ReactElement } from 'react';
import { isRated, MANAGER } from '../../api/doors';
import { Row, Rows, Tile } from '../../ui/rows';
import { neverOpens } from '../../words/openings';
import { showTerms, termsOf } from '../../words/terms';
import { facts, showList, showRate } from '../../words/values';

const NAMES_SHOWN = 6;

/** Doors on the same terms share a line. */
export function Offer({ offer }: { offer: InvitationOffer }): ReactElement {
  const namesByTerms = new Map<string, string[]>();
  for (const door of offer.machines) {
    const offered = termsOf(door, door.permission, door.timeZone);
    // A link from a spreadsheet may have a door whose time is over, beside others.
    if (neverOpens(offered)) continue;
    const pays = isRated(door) && door.permission > MANAGER;
    const terms = facts(
      showTerms(offered),
      pays && showRate(door.hourlyRate),
      pays && offered.money === 0 && t('join.needsCredit'),
    );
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
