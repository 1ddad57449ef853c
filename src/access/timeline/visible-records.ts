// The rule of in-force.ts, in a form that is cheap to update as records start and end.
import { contenders, usesLeft } from '../in-force.js';
import { type HeldRecord, NO_ACCESS, type Standing } from '../standing.js';

/** For each level with access, how many uses there are at that level or stronger. */
export type Uses = readonly number[];

export const NO_USES: Uses = Array.from({ length: NO_ACCESS }, () => 0);

const ROOT = 1;

function hasMore(uses: Uses, than: Uses): boolean {
  for (let level = 0; level < NO_ACCESS; level++) if ((uses[level] ?? 0) > (than[level] ?? 0)) return true;
  return false;
}

function lesser(kept: Uses | undefined, uses: Uses): Uses {
  if (!kept || kept === uses) return uses;
  return hasMore(kept, uses) ? kept.map((count, level) => Math.min(count, uses[level] ?? 0)) : kept;
}

/**
 * A standing at the moment that a scan of the timeline has reached. A record is visible if it covers that moment and no
 * newer ordinary one does.
 *
 * This is a segment tree, so that a step costs little even if thousands are visible. A node stands for some
 * neighbouring records, judged as if there were no others. Node 2n has node n's older half, and 2n + 1 its newer.
 */
export class VisibleRecords {
  /** A record's place is its index here. */
  readonly records: HeldRecord[];
  private readonly height: number;
  private readonly firstLeaf: number;
  /** By place: whether the record covers the moment. */
  private readonly covering: Uint8Array;
  /** By node: whether one of its ordinary records covers the moment. */
  private readonly hides: Uint8Array;
  /** By node, and then by level: the `Uses` of its visible records. */
  private readonly counts: Float64Array;
  /** By node. A mark waits until a record below changes, so that marking need not visit them all. */
  private readonly marked: (Uses | undefined)[];

  constructor(readonly standing: Standing) {
    this.records = contenders(standing);
    this.height = Math.ceil(Math.log2(Math.max(this.records.length, 1)));
    this.firstLeaf = 1 << this.height;
    const nodes = 2 * this.firstLeaf;
    this.covering = new Uint8Array(this.records.length);
    this.hides = new Uint8Array(nodes);
    this.counts = new Float64Array(nodes * NO_ACCESS);
    this.marked = Array<undefined>(nodes).fill(undefined);
  }

  /** The uses of all visible records together. */
  get uses(): Uses {
    return NO_USES.map((_, level) => this.usesAt(level));
  }

  /** The level of the record in force, leaving credit aside. */
  get level(): number {
    let level = 0;
    while (level < NO_ACCESS && this.usesAt(level) === 0) level++;
    return level;
  }

  /** Whether it has a stronger level or more uses. */
  givesMoreThan(other: VisibleRecords): boolean {
    for (let level = 0; level < NO_ACCESS; level++) if (this.usesAt(level) > other.usesAt(level)) return true;
    return false;
  }

  has(place: number): boolean {
    return this.covering[place] === 1;
  }

  set(place: number, record: HeldRecord, covers: boolean): void {
    const { counts, hides } = this;
    const leaf = this.firstLeaf + place;
    for (let up = this.height; up > 0; up--) this.passMarkDown(leaf >> up);
    this.covering[place] = covers ? 1 : 0;
    hides[leaf] = covers && !record.additive ? 1 : 0;
    const left = covers ? usesLeft(record) : 0;
    for (let level = record.level; level < NO_ACCESS; level++) counts[leaf * NO_ACCESS + level] = left;
    const strongestChanged = record.additive ? record.level : 0;
    for (let node = leaf >> 1; node >= ROOT; node >>= 1) {
      const older = 2 * node;
      const newer = older + 1;
      const isOlderHidden = hides[newer] === 1;
      hides[node] = isOlderHidden ? 1 : (hides[older] ?? 0);
      for (let level = strongestChanged; level < NO_ACCESS; level++) {
        const beneath = isOlderHidden ? 0 : (counts[older * NO_ACCESS + level] ?? 0);
        counts[node * NO_ACCESS + level] = beneath + (counts[newer * NO_ACCESS + level] ?? 0);
      }
    }
  }

  /** Notes `uses` on each record that is visible now. `marks` reads the notes back. */
  mark(uses: Uses): void {
    this.markNode(ROOT, uses);
  }

  /** Each record that was ever marked, oldest first, with the least of its marks at each level. */
  marks(): Map<HeldRecord, Uses> {
    for (let node = ROOT; node < this.firstLeaf; node++) this.passMarkDown(node);
    const marks = new Map<HeldRecord, Uses>();
    for (const [place, record] of this.records.entries()) {
      const least = this.marked[this.firstLeaf + place];
      if (least) marks.set(record, least);
    }
    return marks;
  }

  private usesAt(level: number): number {
    return this.counts[ROOT * NO_ACCESS + level] ?? 0;
  }

  private markNode(node: number, uses: Uses): void {
    if (node < this.firstLeaf || this.has(node - this.firstLeaf))
      this.marked[node] = lesser(this.marked[node], uses);
  }

  private passMarkDown(node: number): void {
    const uses = this.marked[node];
    if (!uses) return;
    this.markNode(2 * node + 1, uses);
    if (this.hides[2 * node + 1] === 0) this.markNode(2 * node, uses);
    this.marked[node] = undefined;
  }
}
