import { Badge } from '@mantine/core';
import { t } from 'i18next';
import type { Pass, PassState } from 'latchkey-sdk';
import { type LucideIcon, Ticket } from 'lucide-react';
import type { ReactElement } from 'react';
import { isUnended, usePass } from '../../api/passes';
import { MoreMenu } from '../../ui/more-menu';
import { Note, Row, Rows, Tile } from '../../ui/rows';
import { Loaded } from '../../ui/states';
import { Trouble } from '../../ui/trouble';
import { doorNamesOf, guestOf, termsOfPass, troublesOf } from '../../words/passes';
import { limitsOf } from '../../words/terms';
import { facts } from '../../words/values';
import { changePass, endPass, renewPass } from './pass-actions';
import { CopyPassLink, showPassLink } from './pass-link';

const COLORS: Record<PassState, string> = {
  upcoming: 'brass',
  current: 'pine',
  ended: 'gray',
  cancelled: 'gray',
};

interface Props {
  pass: Pass;
  /** In a list by day: the arrival or the departure that the row stands for. */
  event?: { icon: LucideIcon; text: string };
}

export function PassRow({ pass, event }: Props): ReactElement {
  const name = guestOf(pass);
  const isLive = isUnended(pass);
  const hasLink = isLive && pass.code !== '';
  const troubles = isLive ? troublesOf(pass) : [];
  const choices = [
    hasLink && { label: t('pass.showLink'), onChoose: () => showPassLink(t('pass.of', { name }), pass) },
    { label: isLive ? t('person.change') : t('pass.lengthen'), onChoose: () => changePass(pass) },
    isLive && { label: t('pass.renew'), onChoose: () => renewPass(pass) },
    isLive && { label: t('pass.end'), isDangerous: true, onChoose: () => endPass(pass) },
  ];
  return (
    <Row
      lead={<Tile icon={event?.icon ?? Ticket} color={troubles.length > 0 ? 'red' : COLORS[pass.state]} />}
      title={facts(name, doorNamesOf(pass))}
      path={`/people/${pass.userId}`}
      badge={
        event ? (
          <Badge color="gray">{event.text}</Badge>
        ) : (
          <Badge color={COLORS[pass.state]}>{t(`pass.state.${pass.state}`)}</Badge>
        )
      }
      details={[facts(...limitsOf(termsOfPass(pass))), isLive && !hasLink && t('pass.noCode')]}
      end={hasLink && <CopyPassLink pass={pass} />}
      corner={pass.state !== 'cancelled' && <MoreMenu name={name} choices={choices} />}
    >
      {troubles.map((text) => (
        <Trouble key={text}>{text}</Trouble>
      ))}
    </Row>
  );
}

export function PassRows({ passes }: { passes: Pass[] }): ReactElement {
  return (
    <Rows>
      {passes.map((pass) => (
        <PassRow key={pass.id} pass={pass} />
      ))}
    </Rows>
  );
}

export function OnePass({ id }: { id: number }): ReactElement {
  return (
    <Loaded query={usePass(id)}>
      {(pass) => (pass ? <PassRows passes={[pass]} /> : <Note>{t('refusal.pass_not_found')}</Note>)}
    </Loaded>
  );
}
