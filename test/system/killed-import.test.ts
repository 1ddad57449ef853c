import { oldDatabase } from '../support/old-server';
import { latchkey, signalAt } from '../support/process';
import { newStorage, sql } from '../support/storage';

test.each(['sqlite', 'mysql'])(
  'an import that is killed while it makes the tables on %s is unfinished until it has run again',
  async (engine) => {
    const command = [
      'import',
      '--from',
      await oldDatabase({ user: [{ id: 1, userName: 'Li', phone: '110' }] }),
    ];
    const storage = await newStorage(engine);
    const killed = await latchkey(command, { ...storage, ...signalAt('SIGKILL', 'CREATE TABLE machines') });
    expect(killed.code).toBe('SIGKILL');
    // It opens the database as a server does, and ends even if it is let in.
    expect(await latchkey(['migrate'], storage)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('"latchkey import" has not finished'),
    });
    expect(await latchkey(command, storage)).toMatchObject({ code: 0 });
    expect(await latchkey(['migrate'], storage)).toMatchObject({ code: 0 });
    expect(await sql(storage, 'SELECT name FROM users')).toEqual([{ name: 'Li' }]);
  },
);
