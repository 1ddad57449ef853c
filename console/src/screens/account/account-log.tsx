import { t } from 'i18next';
import type { AccountLogEntry } from 'latchkey-sdk';
import { History } from 'lucide-react';
import type { ReactElement } from 'react';
import { api } from '../../api/client';
import { usePages } from '../../api/use-pages';
import { Card } from '../../ui/card';
import { Paged } from '../../ui/paged';
import { Note, Row, Rows } from '../../ui/rows';
import { Empty } from '../../ui/states';
import { showInstant } from '../../words/time';
import { facts } from '../../words/values';
import { deviceOf } from './device-name';

// Among the texts, `login` is the group that also holds `login.blocked`.
const headlineOf = ({ action }: AccountLogEntry): string =>
  t(`accountLog.action.${action === 'login' ? 'login.done' : action}`);

function sourceOf({ via, userAgent }: AccountLogEntry): string {
  if (via === 'operator') return t('audit.via.operator');
  return via === 'key' ? t('accountLog.viaKey') : deviceOf({ kind: via, userAgent });
}

export function AccountLog(): ReactElement {
  const pages = usePages(
    ['account log'],
    (body) => api.listAccountLog({ body }),
    (answer) => answer.AccountLog,
    10,
  );
  return (
    <Card title={t('accountLog.title')} hint={t('accountLog.hint')}>
      <Paged pages={pages} empty={<Empty icon={History} text={t('accountLog.none')} />}>
        {(entries) => (
          <Rows>
            {entries.map((entry) => (
              <Row
                key={entry.id}
                title={facts(headlineOf(entry), entry.detail)}
                details={[facts(sourceOf(entry), entry.address)]}
                end={<Note>{showInstant(entry.at)}</Note>}
              />
            ))}
          </Rows>
        )}
      </Paged>
    </Card>
  );
}
