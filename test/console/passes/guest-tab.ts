import { openConsole, PHONE } from '../../support/console';

/** A phone on which nobody is logged in, with the pass's link open. */
export const openPass = async (server, { code }, options = {}) =>
  (await openConsole(server, null, { ...PHONE, ...options })).go(`/pass#${code}`);

/** As when a phone finds its connection again, which spares a test the wait for the next refresh. */
export const refresh = (tab) => tab.page.evaluate(() => dispatchEvent(new Event('online')));

export const codeIn = (link) => link.split('#')[1];
