// What one mediator's report is charged, while it is annealed, for parts below the least share and for pairs that
// it fails to part. A charge that rises as the search cools lets it pass through profiles that do not count.
import type { Constraints, LeastMass } from "../../core/constraints.js";
import type { Labels } from "../../core/partition.js";
import { bitLength } from "../../core/rational.js";
import type { CellTable } from "./cell-table.js";

const EXACT_BITS = 50;

/** The least share in numbers that doubles add exactly. If digits have to go, it errs on the strict side. */
export function shortMasses({ masses, least }: LeastMass): {
  masses: Float64Array;
  least: number;
  total: number;
} {
  const total = masses.reduce((sum, mass) => sum + mass, 0n);
  const shift = BigInt(Math.max(0, bitLength(total) - EXACT_BITS));
  return {
    masses: Float64Array.from(masses, (mass) => Number(mass >> shift) || Number(mass > 0n)),
    least: Number(-(-least >> shift)),
    total: Number(total >> shift),
  };
}

export class Penalties {
  /** At 1, a part that is half too small is charged about what it earns. */
  strictness = 1;
  private readonly least: number;
  private readonly massOfEntry: Float64Array;
  /** By signal and cell. */
  private readonly masses: Float64Array;
  /** In rounded weights: for a unit of mass, and for a pair. */
  private readonly massRate: number;
  private readonly pairRate: number;
  /** By block, those that it must not share a signal with. It may be among them, and then the report cannot help. */
  private readonly rivals = new Map<number, number[]>();
  /** -1 while a block is lifted out of its signal. */
  private readonly signalOfBlock: Int32Array;

  constructor(
    private readonly table: CellTable,
    { blocks, cells, room }: { readonly blocks: Labels; readonly cells: Labels; readonly room: number },
    apart: NonNullable<Constraints["apart"]>,
    share: ReturnType<typeof shortMasses> | undefined,
  ) {
    const worth = table.mass.reduce((sum, mass) => sum + mass, 1);
    this.least = share?.least ?? 0;
    this.massRate = worth / (share?.total ?? 1);
    this.pairRate = worth / table.blockCount;
    this.signalOfBlock = new Int32Array(table.blockCount).fill(-1);
    this.masses = new Float64Array(room * table.cellCount);
    this.massOfEntry = new Float64Array(table.firstEntry[table.blockCount]);
    share?.masses.forEach((mass, atom) => (this.massOfEntry[table.entryOfAtom[atom]] += mass));
    for (const [one, other] of apart.filter((pair) => cells[pair[0]] === cells[pair[1]])) {
      this.rivals.set(blocks[one], [...(this.rivals.get(blocks[one]) ?? []), blocks[other]]);
      this.rivals.set(blocks[other], [...(this.rivals.get(blocks[other]) ?? []), blocks[one]]);
    }
  }

  get areMet(): boolean {
    return (
      this.masses.every((mass) => this.shortfall(mass) === 0) &&
      [...this.rivals.keys()].every((block) => this.clashes(block, this.signalOfBlock[block]) === 0)
    );
  }

  shift(block: number, signal: number, sign: 1 | -1): void {
    const { firstEntry, cellOfEntry, cellCount } = this.table;
    this.signalOfBlock[block] = sign > 0 ? signal : -1;
    for (let entry = firstEntry[block]; entry < firstEntry[block + 1]; entry++)
      this.masses[signal * cellCount + cellOfEntry[entry]] += sign * this.massOfEntry[entry];
  }

  /** The added charge if a lifted block joins the signal. */
  ofJoining(block: number, signal: number): number {
    const { firstEntry, cellOfEntry, cellCount } = this.table;
    let shortfall = 0;
    for (let entry = firstEntry[block]; entry < firstEntry[block + 1]; entry++) {
      const mass = this.masses[signal * cellCount + cellOfEntry[entry]];
      shortfall += this.shortfall(mass + this.massOfEntry[entry]) - this.shortfall(mass);
    }
    return this.strictness * (this.massRate * shortfall + this.pairRate * this.clashes(block, signal));
  }

  ofMerging(one: number, other: number): number {
    const { cellCount } = this.table;
    let [shortfall, clashes] = [0, 0];
    for (let cell = 0; cell < cellCount; cell++) {
      const [here, there] = [this.masses[one * cellCount + cell], this.masses[other * cellCount + cell]];
      shortfall += this.shortfall(here + there) - this.shortfall(here) - this.shortfall(there);
    }
    for (const block of this.rivals.keys())
      if (this.signalOfBlock[block] === one) clashes += this.clashes(block, other);
    return this.strictness * (this.massRate * shortfall + this.pairRate * clashes);
  }

  /** It is concave up to the least mass, so that small parts grow or vanish, and two of them gain by merging. */
  private shortfall(mass: number): number {
    return mass < this.least ? (2 * mass * (this.least - mass)) / this.least : 0;
  }

  private clashes(block: number, signal: number): number {
    let count = 0;
    for (const rival of this.rivals.get(block) ?? []) if (this.signalOfBlock[rival] === signal) count++;
    return count;
  }
}
