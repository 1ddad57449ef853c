import { Injectable } from '@nestjs/common';
import type { Caller } from '../../../access/caller.js';
import { machineIds, MachineLists } from '../../../access/machine-lists.js';
import { assertManager } from '../../../access/grant-rules.js';
import { requireUserId } from '../../../access/people.js';
import { UserViews } from '../../../access/user-views.js';
import type * as models from '../../../generated/models.js';
import type {
  MachinePinsRequest,
  MachineRequest,
  MacListRequest,
  UserPinsRequest,
} from '../../../generated/requests.js';
import type { PinsHandler } from '../../../generated/routes/pins.js';
import type { Call, ChangeCall } from '../../../http/call.js';
import { Database } from '../../../platform/database/database.js';
import { pageOf } from '../../../platform/database/paging.js';
import type { Transaction } from '../../../platform/database/queries.js';
import { refuse } from '../../../platform/errors/refuse.js';
import { DAY } from '../../../platform/values/duration.js';
import type { Instant } from '../../../platform/values/time-zone.js';
import { lockDevice } from '../device-rows.js';
import { type NamedPin, pinsOfUsers, statusOf, userPinOf } from './named-pins.js';
import { PinCodes } from './pin-codes.js';
import { PinPlanner } from './pin-planner.js';
import { findPins, IS_LIVE } from './pin-rows.js';
import { advanced, type HeldPin, isGone } from './pin-state.js';

/** For one user and one owner. Each change wears the locks' batteries, and holds some digits until they are off. */
const MAX_CODES_A_DAY = 200;

@Injectable()
export class PinsService implements PinsHandler {
  constructor(
    private readonly database: Database,
    private readonly lists: MachineLists,
    private readonly userViews: UserViews,
    private readonly codes: PinCodes,
    private readonly planner: PinPlanner,
  ) {}

  async listMyPins(
    { MacList }: MacListRequest,
    { caller }: Call,
  ): Promise<models.Answer<models.MyPinsResponse>> {
    const ids = machineIds(await this.lists.withRecord(caller, MacList));
    const now = Date.now();
    return this.ownPins(
      caller,
      await pinsOfUsers(this.database, [caller.id], now, 'p.machineId IN (?)', ids),
      now,
    );
  }

  changePin({ Mac }: MachineRequest, call: ChangeCall): Promise<models.Answer<models.MyPinsResponse>> {
    const { caller } = call;
    return call.commit(async (tx) => {
      const { machine, records } = await this.lists.lockOne(tx, caller, Mac);
      if (records.length === 0) throw refuse.noAccess(Mac.text);
      const device = machine.deviceKind === 'lock' && (await lockDevice(tx, 'machineId', machine.id));
      if (!device) throw refuse.noKeypad(Mac.text);
      const now = Date.now();
      const ownPin = async (): Promise<HeldPin> => {
        const [own] = await findPins(
          tx,
          `userId = ? AND machineId = ? AND ${IS_LIVE}`,
          caller.id,
          machine.id,
          now,
        );
        if (!own) throw refuse.noAccess(Mac.text);
        return own.pin;
      };
      const old = await ownPin();
      await this.assertNotTooOften(tx, caller.id, device.ownerId, now);
      await this.planner.replace(tx, [old.codeId], now);
      const replaced = await pinsOfUsers(tx, [caller.id], now, 'p.codeId = ?', (await ownPin()).codeId);
      // The lock that was asked about comes first.
      replaced.sort((a, b) => Number(b.machineId === machine.id) - Number(a.machineId === machine.id));
      return this.ownPins(caller, replaced, now);
    });
  }

  async listMachinePins(
    request: MachinePinsRequest,
    { caller }: Call,
  ): Promise<models.Answer<models.MachinePinsResponse>> {
    const manager = await this.lists.one(caller, request.Mac);
    assertManager(manager, Date.now(), request.Mac.text);
    const stored = await findPins(this.database, 'machineId = ? AND goneAt IS NULL', manager.machine.id);
    const now = Date.now();
    const pins = stored.map(({ pin }) => advanced(pin, now)).filter((pin) => !isGone(pin));
    const { rows, NextCursor } = pageOf(pins, ({ id }) => id, request);
    const users = await this.userViews.lookup(
      caller,
      rows.map(({ userId }) => userId),
      now,
    );
    return {
      Pins: rows.map((pin) => ({ id: pin.id, User: users.get(pin.userId), ...statusOf(pin, now) })),
      NextCursor,
    };
  }

  async listUserPins(
    { MacList, UserList }: UserPinsRequest,
    { caller }: Call,
  ): Promise<models.Answer<models.UserPinsResponse>> {
    const managed = machineIds(await this.lists.managedPlaces(caller, MacList, Date.now()));
    const userId = await requireUserId(this.database, UserList, 'UserList');
    const now = Date.now();
    const pins = await pinsOfUsers(this.database, [userId], now, 'p.machineId IN (?)', managed);
    return { Pins: pins.map((pin) => userPinOf(pin, now)) };
  }

  /** Only this and `PassViews` show digits to a user. */
  private ownPins(caller: Caller, pins: NamedPin[], now: Instant): models.Answer<models.MyPinsResponse> {
    const digitsOf = ({ sealed }: NamedPin): string =>
      caller.scope === 'read' ? '' : this.codes.open(sealed);
    return {
      Pins: pins.filter((pin) => !pin.retired).map((pin) => ({ ...userPinOf(pin, now), pin: digitsOf(pin) })),
    };
  }

  private async assertNotTooOften(
    tx: Transaction,
    userId: number,
    ownerId: number,
    now: Instant,
  ): Promise<void> {
    const recent = await tx.row<{ codes: number; first: Instant }>(
      'SELECT COUNT(*) AS codes, MIN(createdAt) AS first FROM pin_codes WHERE userId = ? AND ownerId = ? AND createdAt > ?',
      userId,
      ownerId,
      now - DAY,
    );
    if (recent && recent.codes >= MAX_CODES_A_DAY) throw refuse.tooManyPinChanges(recent.first + DAY - now);
  }
}
