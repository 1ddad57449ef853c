import { startApns } from '../../support/apns';
import { startFcm } from '../../support/fcm';
import { guestWith } from '../../support/phones';
import { startServer } from '../../support/server';
import { never, startGetui } from '../../support/stand-ins';
import { eventually } from '../../support/wait';

/** More users than one provider has slots for. */
const CROWD = 260;

test.each(['getui', 'fcm', 'apns'])(
  'while %s hangs with every slot taken, the others deliver',
  async (hanging) => {
    const providers = { getui: await startGetui(), fcm: await startFcm(), apns: await startApns() };
    const server = await startServer(Object.assign({}, ...Object.values(providers).map(({ env }) => env)));
    const others = Object.keys(providers).filter((name) => name !== hanging);
    const fixtures = await Promise.all(others.map((name) => guestWith(server, name)));
    const { owner, Mac } = await server.fixture();
    for (let count = 0; count < CROWD; count++) await owner.grant(await server.user(), Mac, 3);
    await server.drained();
    await server.sql('UPDATE credentials SET pushProvider = ? WHERE userId > ?', hanging, owner.id + 1);

    providers[hanging].attempts = [];
    providers[hanging].fault = never;
    await owner.change(Mac, { UserPass: 'new' });
    await owner.call('deleteMachines', { Machines: [{ Mac }] });
    await eventually(() => providers[hanging].attempts.length >= 200, 'all slots to be taken');
    for (const [index, { owner: other, guest, Mac: door }] of fixtures.entries()) {
      await other.grant(guest, door, 3);
      await providers[others[index]].next(guest.cid, 'addUserPermission');
    }
    expect(await server.sql("SELECT id FROM outbox WHERE state = 'pending' AND attempts > 0")).toEqual([]);
    await server.stop('SIGKILL');
  },
);
