import type { SecretBox } from '../../platform/secrets/secret-box.js';
import { macOf } from '../../platform/values/mac.js';
import { isAll } from '../../platform/values/text.js';
import type { Copier } from './copier.js';
import { oldMoney, oldText, quoted } from './old-values.js';

interface OldMachine {
  id: number;
  macAddress: string | null;
  machineName: string | null;
  machineType: number | null;
  money: number | null;
  adminPass: string | null;
  userPass: string | null;
  ownerId: number | null;
}

/** A column of the machine's earliest record whose user exists. That user is its owner. */
export const ofEarliestRecord = (column: string, machineId: string): string =>
  `(SELECT r.${column} FROM \`user_machine\` r JOIN \`user\` holder ON holder.id = r.userId WHERE r.machineId = ${machineId} ORDER BY r.id LIMIT 1)`;

// Adding a double gives all of a float's digits; MySQL would otherwise print only six.
const SELECT = `SELECT id, macAddress, machineName, machineType, machineMoney + 0e0 AS money, adminPass, userPass,
  ${ofEarliestRecord('userId', 't.id')} AS ownerId FROM \`machine\` t`;

export function copyMachines(copier: Copier, secrets: SecretBox): Promise<void> {
  const holders = new Map<string, number>();
  return copier.copy<OldMachine>('machine', SELECT, (machine, put, note) => {
    const { id, ownerId } = machine;
    const mac = oldText(machine.macAddress, 'macAddress', 100, note).trim();
    const { key } = macOf(mac);
    const holder = holders.get(key);
    const isUsable = holder === undefined && key !== '' && !isAll(key);
    if (isUsable) {
      holders.set(key, id);
    } else {
      const why =
        holder === undefined ? 'cannot name a machine' : `collides with machine ${holder}, which keeps it`;
      note(`MAC ${quoted(mac)} ${why}. Give another: latchkey machine set-mac ${id} MAC`);
    }
    if (ownerId === null)
      note('has no record, so no owner. Give it one: latchkey machine reassign MAC USER_ID');
    put('machines', {
      id,
      mac,
      macKey: isUsable ? key : null,
      name: oldText(machine.machineName, 'machineName', 100, note),
      type: machine.machineType ?? 0,
      moneyCents: oldMoney(machine.money, note),
      adminPass: secrets.seal(machine.adminPass ?? ''),
      userPass: secrets.seal(machine.userPass ?? ''),
      ownerId,
      // In the past, so that the worker reviews who may know the passcodes.
      passcodeAlertAt: 0,
    });
  });
}
