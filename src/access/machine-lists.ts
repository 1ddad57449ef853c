import { Injectable } from '@nestjs/common';
import { Database } from '../platform/database/database.js';
import type { Reader, Transaction } from '../platform/database/queries.js';
import type { Refusal } from '../platform/errors/refusal.js';
import { refuse } from '../platform/errors/refuse.js';
import { distinct } from '../platform/values/collections.js';
import { type Mac, parseMac } from '../platform/values/mac.js';
import { isAll } from '../platform/values/text.js';
import type { Instant } from '../platform/values/time-zone.js';
import type { Caller } from './caller.js';
import { assertManager } from './grant-rules.js';
import { isManager, isOwner } from './in-force.js';
import { type Place, type Standing, standingByMac } from './standing.js';
import { Standings } from './standings.js';
import { hasAccessFrom } from './timeline/timeline.js';

type MacList = { Mac: Mac }[];

export const ALL_MACHINES: MacList = [{ Mac: parseMac('All') }];

interface Selection {
  allows: (standing: Standing) => boolean;
  missing: (mac: string) => Refusal;
  denied: (mac: string) => Refusal;
}

const MANAGED: Selection = {
  allows: (standing) => isManager(standing, Date.now()),
  missing: refuse.noMacAddress,
  denied: refuse.notManager,
};

/** Those of these standings that the list names, in its order. */
export function namedIn(list: MacList, standings: Standing[]): Standing[] {
  const standingAt = standingByMac(standings);
  return distinct(list.flatMap(({ Mac }) => standingAt(Mac) ?? []));
}

/** Turns the machines that a request names into the caller's standings, or refuses. */
@Injectable()
export class MachineLists {
  constructor(
    private readonly database: Database,
    private readonly standings: Standings,
  ) {}

  managed(caller: Caller, list: MacList, now: Instant, missing = MANAGED.missing): Promise<Standing[]> {
    const allows = (standing: Standing): boolean => isManager(standing, now);
    return this.select(this.database, caller, list, { ...MANAGED, allows, missing });
  }

  /** The caller's standing at one machine, with or without a record there. */
  async one(caller: Caller, mac: Mac): Promise<Standing> {
    const [standing] = await this.standings.atMacs(this.database, caller.id, [mac]);
    if (!standing) throw refuse.noMacAddress(mac.text);
    return standing;
  }

  /** As `managed`, but cheaper: for a search that needs standings only for the machines of one page. */
  async managedPlaces(caller: Caller, list: MacList, now: Instant): Promise<Place[]> {
    const named = list.filter(({ Mac }) => !isAll(Mac.key));
    const found = await this.managed(caller, named, now);
    return named.length === list.length
      ? found
      : this.standings.placesManagedBy(this.database, caller.id, now);
  }

  /** The caller's standings at the machines of a page. A row whose machine was deleted meanwhile is left out. */
  async ofPage<Row extends { machineId: number }>(
    caller: Caller,
    places: (Place | Standing)[],
    page: Row[],
  ): Promise<{ standings: Standing[]; rows: Row[] }> {
    const loaded = places.filter((place) => 'records' in place);
    const missing = new Set(page.map(({ machineId }) => machineId));
    for (const id of machineIds(loaded)) missing.delete(id);
    const found =
      missing.size > 0 ? await this.standings.atMachines(this.database, caller.id, [...missing]) : [];
    for (const id of machineIds(found)) missing.delete(id);
    return {
      standings: [...loaded, ...found],
      rows: page.filter(({ machineId }) => !missing.has(machineId)),
    };
  }

  withRecord(caller: Caller, list: MacList): Promise<Standing[]> {
    return this.select(this.database, caller, list, {
      allows: ({ records }) => records.length > 0,
      missing: refuse.noMachineToSee,
      denied: refuse.noRecordToSee,
    });
  }

  /** Those where the caller has access now or later, leaving credit and holds aside. */
  withAccessFrom(caller: Caller, list: MacList, now: Instant): Promise<Standing[]> {
    return this.select(this.database, caller, list, {
      allows: (standing) => hasAccessFrom(standing, now),
      missing: refuse.noMacAddress,
      denied: refuse.noAccess,
    });
  }

  lockOwned(tx: Transaction, caller: Caller, list: MacList): Promise<Standing[]> {
    return this.lock(tx, caller, list, {
      allows: isOwner,
      missing: refuse.noMachine,
      denied: refuse.notOwner,
    });
  }

  async lockOne(tx: Transaction, caller: Caller, mac: Mac): Promise<Standing> {
    const [standing] = await this.standings.lockMacs(tx, caller.id, [mac]);
    if (!standing) throw refuse.noMacAddress(mac.text);
    return standing;
  }

  async lockManaged(tx: Transaction, caller: Caller, mac: Mac): Promise<Standing> {
    const standing = await this.lockOne(tx, caller, mac);
    assertManager(standing, Date.now(), mac.text);
    return standing;
  }

  /** In the order in which they are named. */
  async lockAllManaged(tx: Transaction, caller: Caller, list: MacList): Promise<Standing[]> {
    const locked = await this.lock(tx, caller, list, MANAGED);
    const named = namedIn(list, locked);
    const placeOf = (standing: Standing): number => named.indexOf(standing);
    return locked.sort((a, b) => placeOf(a) - placeOf(b) || a.machine.id - b.machine.id);
  }

  /** As `managed`, inside a transaction and without locks. */
  managedIn(tx: Transaction, caller: Caller, list: MacList): Promise<Standing[]> {
    return this.select(tx, caller, list, MANAGED);
  }

  /** Asks again once the machines are locked, since the caller may have lost one while waiting. */
  private async lock(
    tx: Transaction,
    caller: Caller,
    list: MacList,
    selection: Selection,
  ): Promise<Standing[]> {
    const locked = await this.standings.lock(
      tx,
      caller.id,
      machineIds(await this.select(tx, caller, list, selection)),
    );
    const lost = locked.find((standing) => !selection.allows(standing));
    if (lost) throw selection.denied(lost.machine.mac);
    return locked;
  }

  /** `All` stands for whatever the selection allows; naming anything else is refused. */
  private async select(db: Reader, caller: Caller, list: MacList, selection: Selection): Promise<Standing[]> {
    const named = list.map(({ Mac }) => Mac).filter(({ key }) => !isAll(key));
    const found = named.length > 0 ? await this.standings.atMacs(db, caller.id, named) : [];
    const standingAt = standingByMac(found);
    for (const mac of named) {
      const standing = standingAt(mac);
      if (!standing) throw selection.missing(mac.text);
      if (!selection.allows(standing)) throw selection.denied(mac.text);
    }
    if (named.length === list.length) return found;
    return (await this.standings.ofUser(db, caller.id)).filter((standing) => selection.allows(standing));
  }
}

export const machineIds = (standings: Place[]): number[] => standings.map(({ machine }) => machine.id);
