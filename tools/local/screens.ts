/** The path of every screen of a manager. */
export const screensOf = (mac: string, personId: number, groupId: number): string[] => [
  '/',
  '/doors',
  ...['', '&tab=passcodes', '&tab=settings'].map((tab) => `/door?mac=${mac}${tab}`),
  '/gateways',
  '/people',
  `/people/${personId}`,
  ...['', '?tab=all', '?tab=calendars'].map((tab) => `/stays${tab}`),
  '/groups',
  `/groups/${groupId}`,
  '/invitations',
  ...['', '?tab=paid', '?tab=audit'].map((tab) => `/activity${tab}`),
  '/import',
  '/keys',
  ...['', '?tab=sessions', '?tab=keys', '?tab=webhooks'].map((tab) => `/account${tab}`),
];
