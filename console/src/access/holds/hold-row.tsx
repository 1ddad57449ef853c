import { Badge, Button } from '@mantine/core';
import { t } from 'i18next';
import type { Hold } from 'latchkey-sdk';
import { Ban, CalendarClock } from 'lucide-react';
import type { ReactElement } from 'react';
import { Row, Tile } from '../../ui/rows';
import { hasBegun, showPeriod, showReason } from '../../words/holds';
import { endHold, labelOfEnding } from './end-hold';

interface Props {
  hold: Hold;
  title: string;
  path?: string;
}

/** For someone who may end it. */
export function HoldRow({ hold, title, path }: Props): ReactElement {
  const isClosure = hold.kind === 'closure';
  const color = isClosure ? 'brass' : 'pine';
  return (
    <Row
      lead={<Tile icon={isClosure ? Ban : CalendarClock} color={color} />}
      title={title}
      path={path}
      badge={hasBegun(hold) && <Badge color={color}>{t('draft.now')}</Badge>}
      details={[showPeriod(hold), showReason(hold.reason)]}
      end={
        <Button variant="default" size="xs" onClick={() => endHold(hold)}>
          {labelOfEnding(hold)}
        </Button>
      }
    />
  );
}
