import { doorPath, house } from '../../support/console';
import { PlayedGateway } from '../../support/played-gateway';

/** As `house`, where the front door has no passcodes and is linked to a device that is named Front. */
export async function connectedHouse(server, { machine, ...link } = {}) {
  const { owner, guest, Mac } = await house(server, { AdminPass: '', UserPass: '', ...machine });
  const gateway = await PlayedGateway.add(owner);
  await gateway.link(Mac, link);
  return { owner, guest, Mac, gateway };
}

/** As `connectedHouse`, where Flat 12 has a key and the lock has everyone's PIN. */
export async function houseWithTenant(server, options) {
  const made = await connectedHouse(server, options);
  await made.owner.grant(made.guest, made.Mac, 3);
  await made.gateway.obey();
  return made;
}

export const devicePath = (mac) => `${doorPath(mac)}&tab=device`;

export const keyCard = (tab, name = 'Front door') => tab.page.getByRole('article', { name });

/** Waits for the words of a refusal that the test expects. */
export async function refused(tab, text) {
  await tab.shows(text);
  tab.refusals.length = 0;
}

/** Lets the server do each call to `path`, and loses its answers until the returned function is called. */
export async function loseAnswers(tab, path) {
  const lose = async (route) => {
    await route.fetch();
    await route.abort();
  };
  await tab.page.route(`**${path}`, lose);
  return () => tab.page.unroute(`**${path}`, lose);
}
