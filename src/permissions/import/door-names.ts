import type { LiveMachine } from '../../access/standing.js';
import type { Group } from '../../platform/database/entities/group.js';
import { refuse } from '../../platform/errors/refuse.js';
import type { Wording } from '../../platform/errors/wording.js';
import { groupBy } from '../../platform/values/collections.js';
import { byMac, type Mac, macOf } from '../../platform/values/mac.js';
import { folded } from '../../platform/values/search.js';
import { type Door, type DoorIds, doorKey, keyOfIds } from './doors.js';

const SEPARATOR = /([,;、，；|\r\n])/;
const MAX_CANDIDATES_SHOWN = 5;

const nameKey = (name: string): string => folded(name).trim();

function listOf(doors: Door[]): Wording {
  const shown = doors.slice(0, MAX_CANDIDATES_SHOWN);
  const more = doors.length > shown.length ? ['…'] : [];
  const names = (word: string): string[] => [
    ...shown.map(({ group, machine }) => (group ? `${word} ${group.name} (#${group.id})` : machine.mac)),
    ...more,
  ];
  return { zh: names('分组').join('、'), en: names('the group').join(', ') };
}

/** The groups and machines that a manager's sheet can name. */
export class DoorNames {
  private readonly byKey: Map<string, Door>;
  private readonly withMac: (mac: Mac) => Door | undefined;
  private readonly byName: Map<string, Door[]>;
  /** The most separators that any name holds. */
  private readonly mostSeparators: number;

  constructor(
    readonly managerId: number,
    machines: LiveMachine[],
    groups: Group[],
  ) {
    const doors: Door[] = [
      ...groups.map((group) => ({ group })),
      ...machines.map((machine) => ({ machine })),
    ];
    this.byKey = new Map(doors.map((door) => [doorKey(door), door]));
    this.withMac = byMac(
      machines.map((machine) => ({ machine })),
      ({ machine }) => machine.macKey,
    );
    this.byName = groupBy(doors, ({ group, machine }) => nameKey((group ?? machine).name));
    this.mostSeparators = [...this.byName.keys()].reduce(
      (most, name) => Math.max(most, (name.split(SEPARATOR).length - 1) / 2),
      0,
    );
  }

  /** Undefined if the manager has lost it, or it was deleted. */
  withIds(ids: DoorIds): Door | undefined {
    return this.byKey.get(keyOfIds(ids));
  }

  /** A name may hold what otherwise separates, so the longest run of a cell's parts is tried first. */
  namedBy(text: string, header: string): Door[] {
    const whole = this.find(text, header);
    if (whole) return [whole];
    // Parts are at the even places, and their separators between them.
    const pieces = text.split(SEPARATOR);
    const doors: Door[] = [];
    for (let first = 0; first < pieces.length; first += 2) {
      let last = Math.min(first + 2 * this.mostSeparators, pieces.length - 1);
      const run = (): string =>
        pieces
          .slice(first, last + 1)
          .join('')
          .trim();
      while (last > first && !this.find(run(), header)) last -= 2;
      if (run() !== '') doors.push(...this.namedByPart(run(), header));
      first = last;
    }
    return doors;
  }

  /** Spaces and slashes separate MACs and groups, but not machines' names: `Block 2 101` is not the flats 2 and 101. */
  private namedByPart(part: string, header: string): Door[] {
    const whole = this.find(part, header);
    if (whole) return [whole];
    return part.split(/[\s/]+/).map((word) => {
      const door = this.find(word, header);
      if (!door || (door.machine && door.machine !== this.withMac(macOf(word))?.machine))
        throw refuse.noDoor(part.slice(0, 100));
      return door;
    });
  }

  /** The manager's own come first, so that nobody can redirect a sheet by sharing a door of the same name. */
  private find(name: string, header: string): Door | undefined {
    const withMac = this.withMac(macOf(name));
    const named = (this.byName.get(nameKey(name)) ?? []).filter(
      ({ machine }) => !machine || machine !== withMac?.machine,
    );
    const kinds = [
      withMac ? [withMac] : [],
      named.filter(({ group }) => group),
      named.filter(({ machine }) => machine),
    ];
    const own = kinds
      .map((doors) => doors.filter((door) => this.isOwn(door)))
      .find(({ length }) => length > 0);
    const candidates = own ?? kinds.flat();
    if (candidates.length > 1) throw refuse.severalDoors(header, name.slice(0, 100), listOf(candidates));
    return candidates[0];
  }

  private isOwn({ group, machine }: Door): boolean {
    return (group ? group.creatorId : machine.ownerId) === this.managerId;
  }
}
