import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import type { ChangeContext } from '../../../access/changes/context.js';
import { Standings } from '../../../access/standings.js';
import { Machine } from '../../../platform/database/entities/machine.js';
import { PinCode } from '../../../platform/database/entities/pin-code.js';
import type { Transaction } from '../../../platform/database/queries.js';
import { Outbox } from '../../../platform/outbox/outbox.js';
import { distinct, groupBy } from '../../../platform/values/collections.js';
import { Lookup } from '../../../platform/values/lookup.js';
import { inSlices } from '../../../platform/values/slices.js';
import type { Instant } from '../../../platform/values/time-zone.js';
import { findDevices, lockGatewaysOfAll, type OwnedDevice } from '../device-rows.js';
import { GatewaySignals } from '../gateway-signals.js';
import { pinAccessOf } from './pin-access.js';
import { PinCodes, type Ring } from './pin-codes.js';
import { findPins, IS_LIVE } from './pin-rows.js';
import { type PinAccess, replanned } from './pin-state.js';
import { PinWishes } from './pin-wishes.js';
import { PlanEdit } from './plan-edit.js';

const NOT_RETIRED = 'goneAt IS NULL AND retired = 0';

/** Keeps the locks' plans true to the access rule. The owner's lock must be held. */
@Injectable()
export class PinPlanner {
  constructor(
    private readonly standings: Standings,
    private readonly codes: PinCodes,
    private readonly wishes: PinWishes,
    private readonly signals: GatewaySignals,
    private readonly outbox: Outbox,
  ) {}

  /** For these users of a linked lock, or without them for everyone. */
  async review(context: ChangeContext, device: OwnedDevice, userIds?: number[]): Promise<void> {
    const { tx, machine, now } = context;
    if (device.pinLength === null) return;
    const ofDevice = `machineId = ? AND deviceId + 0 = ? AND ${NOT_RETIRED}`;
    const held = await (userIds
      ? findPins(tx, `userId IN (?) AND ${ofDevice}`, userIds, machine.id, device.id)
      : findPins(tx, ofDevice, machine.id, device.id));
    // Read afresh, since an earlier watcher may have changed them again.
    const standings = await (userIds
      ? this.standings.ofUsersAt(tx, [machine], userIds)
      : this.standings.ofCurrentUsers(tx, [machine], now));
    const unserved = new Map<number, PinAccess>();
    await inSlices(standings, (standing) => {
      const access = pinAccessOf(standing, now);
      if (access) unserved.set(standing.userId, access);
    });

    const servedIds = [...unserved.keys()];
    const edit = new PlanEdit(device, now);
    await inSlices(held, (stored) => {
      const access = unserved.get(stored.pin.userId);
      // One whose time ran out a moment ago is retired by now, and its holder starts afresh.
      if (edit.change(stored).retired) return;
      if (access) edit.change(stored, (pin) => replanned(pin, access, now, edit.version));
      else edit.retire(stored);
      unserved.delete(stored.pin.userId);
    });
    await this.addPins(context, edit, { ownerId: device.ownerId, length: device.pinLength }, unserved);
    await edit.save(tx, this.signals);
    await this.replace(tx, await this.wishes.clashes(context, servedIds, [...unserved.keys()]), now);
  }

  /** Takes every PIN off this lock. */
  async retireAll(tx: Transaction, device: OwnedDevice, now: Instant): Promise<void> {
    const edit = new PlanEdit(device, now);
    for (const stored of await findPins(tx, `deviceId = ? AND ${NOT_RETIRED}`, device.id))
      edit.retire(stored);
    await edit.save(tx, this.signals, { isNews: true });
  }

  /**
   * Stores the digits that a user asks for, and puts them on the locks whose PINs have that length. With `''` the user
   * gets drawn digits on every lock. Unlike the other methods, it takes the owners' locks itself.
   */
  async changeWish(tx: Transaction, userId: number, digits: string, now: Instant): Promise<void> {
    const codes = await tx.orm.findBy(PinCode, {
      userId,
      kept: true,
      ...(digits && { length: digits.length }),
    });
    await lockGatewaysOfAll(
      tx,
      codes.map((code) => code.ownerId),
    );
    await this.wishes.set(tx, userId, digits);
    const codeIds = codes.map(({ id }) => id);
    await this.replace(tx, codeIds, now, { isWished: true });
    if (digits === '') return;
    for (const standing of await this.standings.ofUser(tx, userId)) {
      const context = { tx, machine: standing.machine, actorId: null, now };
      await this.replace(tx, await this.wishes.clashes(context, [userId], [userId]), now);
    }
  }

  /** Gives the holders of these codes new digits, on every lock where the old ones are in use. */
  async replace(
    tx: Transaction,
    codeIds: number[],
    now: Instant,
    { isDuplicate = false, isWished = false } = {},
  ): Promise<void> {
    if (codeIds.length === 0) return;
    // This goes for a code that is on no lock now too, since a kept one would come back with its user's next access.
    await tx.run('UPDATE pin_codes SET kept = 0 WHERE id IN (?)', distinct(codeIds));
    const live = await findPins(tx, `codeId IN (?) AND ${IS_LIVE} ORDER BY id`, distinct(codeIds), now);
    if (live.length === 0) return;
    const byCode = groupBy(live, ({ pin }) => pin.codeId);
    const devices = Lookup.of(
      await findDevices(tx, 'd.id IN (?)', distinct(live.map(({ pin }) => pin.deviceId))),
    );
    const edits = new Map<number, PlanEdit>();
    const wishes = await this.wishes.of(tx, distinct(live.map(({ pin }) => pin.userId)));
    await inSlices(await tx.orm.findBy(PinCode, { id: In([...byCode.keys()]) }), async (old) => {
      const { ownerId, length, userId } = old;
      const pins = byCode.get(old.id) ?? [];
      const machineId = pins[0]?.pin.machineId ?? 0;
      const wish = wishes.get(userId);
      const code = {
        ownerId,
        length,
        userId,
        duplicates: isDuplicate ? old.duplicates + 1 : 0,
        createdAt: now,
      };
      const isForced = wish !== undefined && !isWished;
      const codeId = await this.wishes.makeCode(tx, code, wish, { machineId, isForced });
      for (const stored of pins) {
        const { deviceId } = stored.pin;
        const edit = edits.get(deviceId) ?? new PlanEdit(devices.get(deviceId), now);
        edits.set(deviceId, edit);
        const pin = edit.change(stored);
        edit.add({ ...pin, codeId }, pin);
        edit.retire(stored);
      }
      const machine = await tx.orm.findOneBy(Machine, { id: machineId });
      if (machine) await this.tellOfNewDigits(tx, [userId], machine);
    });
    await inSlices(edits.values(), (edit) => edit.save(tx, this.signals));
  }

  private async addPins(
    { tx, machine, now }: ChangeContext,
    edit: PlanEdit,
    ring: Ring,
    unserved: Map<number, PinAccess>,
  ): Promise<void> {
    if (unserved.size === 0) return;
    const known = await this.codes.known(tx, ring, [...unserved.keys()], now);
    const withoutCode = [...unserved.keys()].filter((userId) => !known.get(userId));
    const wishes = withoutCode.length === 0 ? undefined : await this.wishes.of(tx, withoutCode);
    const machineId = machine.id;
    await inSlices(unserved, async ([userId, access]) => {
      const code = { ...ring, userId, duplicates: 0, createdAt: now };
      const codeId =
        known.get(userId) ?? (await this.wishes.makeCode(tx, code, wishes?.get(userId), { machineId }));
      edit.add({ machineId, userId, codeId }, access);
    });
    const returning = [...known].flatMap(([userId, codeId]) => (codeId === null ? userId : []));
    await this.tellOfNewDigits(tx, returning, machine);
  }

  private tellOfNewDigits(
    tx: Transaction,
    userIds: number[],
    machine: Pick<Machine, 'id' | 'mac'>,
  ): Promise<void> {
    return this.outbox.push(
      tx,
      userIds,
      { Action: 'pinChanged', Mac: machine.mac },
      { machineId: machine.id },
    );
  }
}
