import { Button, Text } from '@mantine/core';
import { t } from 'i18next';
import type { PendingApplication } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { HeldKeys } from '../../access/held-keys';
import { APPROVED, quoted, REJECTED, showRequest } from '../../access/requests';
import { Sentence } from '../../access/sentence';
import { api } from '../../api/client';
import { usePages } from '../../api/use-pages';
import { Card } from '../../ui/card';
import { announce, confirm, DialogForm, openDialog } from '../../ui/dialogs';
import { Paged } from '../../ui/paged';
import { Face, Note, Row, Rows } from '../../ui/rows';
import { neverOpens } from '../../words/openings';
import { termsOf } from '../../words/terms';
import { contactOf, facts, nameOf, showMoney } from '../../words/values';
import { AllClear } from './all-clear';

const isUseless = (request: PendingApplication): boolean =>
  !request.topUp && neverOpens(termsOf(request, request.needPermission, request.Machine.timeZone));

function approve(request: PendingApplication): void {
  const { id, User, Machine, money, needPermission, topUp } = request;
  const terms = termsOf(request, needPermission, Machine.timeZone);
  const words = { name: nameOf(User), door: Machine.machineName, money: showMoney(money) };
  openDialog(
    t('today.approveTitle'),
    <DialogForm
      submit={t('today.approve')}
      action={async (once) => {
        await api.decideApplication({ ...once, body: { ShenQingId: id, Status: APPROVED } });
        announce(isUseless(request) ? t('today.approvedUseless') : t('today.approved'));
      }}
    >
      {topUp ? (
        <Text size="sm">{t('today.topUp', words)}</Text>
      ) : (
        <>
          <Sentence who={words.name} doors={words.door} terms={terms} />
          {!neverOpens(terms) && <HeldKeys door={Machine} userId={User.id} terms={terms} effect="replaces" />}
        </>
      )}
      <Note>{facts(words.name, contactOf(User))}</Note>
    </DialogForm>,
  );
}

function decline({ id, User }: PendingApplication): void {
  confirm(
    t('today.declineTitle'),
    t('today.declineText', { name: nameOf(User) }),
    t('today.decline'),
    async (once) => {
      await api.decideApplication({ ...once, body: { ShenQingId: id, Status: REJECTED } });
      announce(t('today.declined'));
    },
  );
}

export function Requests(): ReactElement {
  const pages = usePages(
    ['requests'],
    (body) => api.listPendingApplications({ body }),
    ({ Request }) => Request,
    5,
  );
  return (
    <Card title={t('today.requests')} count={pages.total}>
      <Paged pages={pages} empty={<AllClear>{t('today.noRequests')}</AllClear>}>
        {(requests) => (
          <Rows>
            {requests.map((request) => (
              <Row
                key={request.id}
                lead={<Face user={request.User} />}
                title={facts(nameOf(request.User), request.Machine.machineName)}
                details={[
                  showRequest(request, request.Machine.timeZone),
                  isUseless(request) && t('today.useless'),
                  quoted(request.reason),
                ]}
                end={
                  <>
                    <Button variant="default" size="xs" onClick={() => decline(request)}>
                      {t('today.decline')}
                    </Button>
                    <Button variant="light" size="xs" onClick={() => approve(request)}>
                      {t('today.approve')}
                    </Button>
                  </>
                }
              />
            ))}
          </Rows>
        )}
      </Paged>
    </Card>
  );
}
