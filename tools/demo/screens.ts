import { STREET } from './sample.js';

/** Every screen of a manager, on a database that has a first person, door and group. */
export const screensOf = (mac = STREET, personId = 2, groupId = 1): string[] => [
  '/',
  '/doors',
  ...['', '&tab=passcodes', '&tab=settings'].map((tab) => `/door?mac=${mac}${tab}`),
  '/people',
  `/people/${personId}`,
  '/groups',
  `/groups/${groupId}`,
  '/invitations',
  ...['', '?tab=paid', '?tab=audit'].map((tab) => `/activity${tab}`),
  '/import',
  '/keys',
  ...['', '?tab=sessions', '?tab=keys', '?tab=webhooks'].map((tab) => `/account${tab}`),
];
