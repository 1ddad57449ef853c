import { t } from 'i18next';
import type { ReactElement } from 'react';
import { useSession } from '../../api/session';
import { Screen } from '../../ui/screen';
import { TabBar } from '../../ui/tab-bar';
import { contactOf, facts, nameOf } from '../../words/values';
import { ApiKeys } from './api-keys';
import { Closing } from './closing';
import { Contacts } from './contacts';
import { DataDownload } from './data-download';
import { MailNotices } from './mail-notices';
import { Password } from './password';
import { Profile } from './profile';
import { Security } from './security';
import { Sessions } from './sessions';
import { Webhooks } from './webhooks';

export function AccountScreen(): ReactElement {
  const { me } = useSession();
  return (
    <Screen title={t('nav.account')} subtitle={facts(nameOf(me), contactOf(me))}>
      <TabBar
        tabs={[
          {
            id: 'profile',
            label: t('account.profile'),
            content: (
              <>
                <Profile />
                <Contacts />
                <MailNotices />
                <Password />
                <DataDownload />
                <Closing />
              </>
            ),
          },
          { id: 'security', label: t('account.security'), content: <Security /> },
          { id: 'sessions', label: t('account.sessions'), content: <Sessions /> },
          { id: 'keys', label: t('account.keys'), content: <ApiKeys /> },
          { id: 'webhooks', label: t('account.webhooks'), content: <Webhooks /> },
        ]}
      />
    </Screen>
  );
}
