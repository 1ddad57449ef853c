import type { LiveMachine } from '../../access/standing.js';
import type { Group } from '../../platform/database/entities/group.js';
import { refuse } from '../../platform/errors/refuse.js';
import { groupBy } from '../../platform/values/collections.js';
import { macKey } from '../../platform/values/mac.js';
import { folded } from '../../platform/values/search.js';
import type { Roster } from '../groups/roster.js';

const SEPARATORS = /[,;、，；|\r\n]/;

export type Door = { group: Group; machine?: undefined } | { group?: undefined; machine: LiveMachine };

/** A door once it is locked, and the clock that its times are read by. */
export type OpenDoor = { zone: string } & (
  { roster: Roster; machine?: undefined } | { roster?: undefined; machine: LiveMachine }
);

export const doorKey = ({ group, machine }: Door): string =>
  group ? `group ${group.id}` : `machine ${machine.id}`;

/** The groups and machines that a manager's sheet can name. */
export class Doors {
  private readonly byMac: Map<string | null, LiveMachine>;
  private readonly groups: Map<string, Group[]>;

  constructor(
    private readonly managerId: number,
    machines: LiveMachine[],
    groups: Group[],
  ) {
    this.byMac = new Map(machines.map((machine) => [machine.macKey, machine]));
    this.groups = groupBy(groups, ({ name }) => folded(name));
  }

  /** A group's name may hold what otherwise separates, so the whole is tried before its parts. */
  namedBy(text: string, header: string): Door[] {
    const whole = this.find(text, header);
    if (whole) return [whole];
    return text
      .split(SEPARATORS)
      .map((part) => part.trim())
      .filter(Boolean)
      .flatMap((part) => {
        const doors = this.find(part, header) ?? part.split(/[\s/]+/).map((word) => this.find(word, header));
        const found = [doors].flat().filter((door) => door !== undefined);
        if (found.length < [doors].flat().length) throw refuse.noDoor(part.slice(0, 100));
        return found;
      });
  }

  private find(name: string, header: string): Door | undefined {
    const machine = this.byMac.get(macKey(name));
    const named = this.groups.get(folded(name)) ?? [];
    const own = named.filter(({ creatorId }) => creatorId === this.managerId);
    const [group, other] = own.length > 0 ? own : named;
    if (group && (other ?? machine)) throw refuse.invalid(header, 'ambiguousName', name.slice(0, 100));
    return group ? { group } : machine && { machine };
  }
}
