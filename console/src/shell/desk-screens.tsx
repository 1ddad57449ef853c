import { Anchor } from '@mantine/core';
import { t } from 'i18next';
import type { ReactElement } from 'react';
import { Link, Route, Switch } from 'wouter';
import { AccountScreen } from '../screens/account/account-screen';
import { ActivityScreen } from '../screens/activity/activity-screen';
import { DoorScreen } from '../screens/door/door-screen';
import { DoorsScreen } from '../screens/doors/doors-screen';
import { GatewaysScreen } from '../screens/gateways/gateways-screen';
import { GroupScreen } from '../screens/group/group-screen';
import { GroupsScreen } from '../screens/groups/groups-screen';
import { InvitationsScreen } from '../screens/invitations/invitations-screen';
import { PeopleScreen } from '../screens/people/people-screen';
import { PersonScreen } from '../screens/person/person-screen';
import { StaysScreen } from '../screens/stays/stays-screen';
import { TodayScreen } from '../screens/today/today-screen';
import { later } from '../ui/later';
import { Screen } from '../ui/screen';
import { Loading } from '../ui/states';

const ImportScreen = later(() => import('../screens/import/import-screen'));
const TotalsScreen = later(() => import('../screens/totals/totals-screen'));

/** All that someone at a keypad does not need to fetch. */
export default function DeskScreens(): ReactElement {
  return (
    <Switch>
      <Route path="/">
        <TodayScreen />
      </Route>
      <Route path="/doors" component={DoorsScreen} />
      <Route path="/door" component={DoorScreen} />
      <Route path="/gateways" component={GatewaysScreen} />
      <Route path="/people" component={PeopleScreen} />
      <Route path={/^\/people\/(?<id>\d{1,9})$/}>{({ id }) => <PersonScreen id={Number(id)} />}</Route>
      <Route path="/stays" component={StaysScreen} />
      <Route path="/groups" component={GroupsScreen} />
      <Route path={/^\/groups\/(?<id>\d{1,9})$/}>{({ id }) => <GroupScreen id={Number(id)} />}</Route>
      <Route path="/invitations" component={InvitationsScreen} />
      <Route path="/activity" component={ActivityScreen} />
      <Route path="/totals">
        <TotalsScreen fallback={<Loading />} />
      </Route>
      <Route path="/import">
        <ImportScreen fallback={<Loading />} />
      </Route>
      <Route path="/account" component={AccountScreen} />
      <Route>
        <Screen title={t('shell.notFound')}>
          <Anchor component={Link} href="/">
            {t('shell.home')}
          </Anchor>
        </Screen>
      </Route>
    </Switch>
  );
}
