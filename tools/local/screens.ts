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
  '/totals',
  '/import',
  '/keys',
  ...['', '?tab=sessions', '?tab=keys', '?tab=webhooks'].map((tab) => `/account${tab}`),
  ...['', '&step=review', '&step=passcodes'].map((step) => `/account?tab=security${step}`),
];

/** The screens of a machine that has a price and takes reservations, as its manager opens them. */
export const screensOfSharedMachine = (mac: string, personId: number): string[] => [
  ...['', '&tab=settings'].map((tab) => `/door?mac=${mac}${tab}`),
  `/reserve?mac=${mac}`,
  `/statement?mac=${mac}&person=${personId}`,
];
