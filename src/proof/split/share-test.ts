// Finds the splits that leave a piece below the least share, which no further split can mend.
import { type AtomSet, SetSums, atomsIn, isCut, setOf } from "../../bounds/central/atom-sets.js";
import { type LeastMass, isLargeEnough } from "../../core/constraints.js";
import { ceilingBy } from "../../core/division.js";

/** Masses are rounded up so that they add up to about this at most. */
const MASS_TOTAL = 2n ** 30n;

export class ShareTest {
  private readonly masses: SetSums;
  private readonly least: number;
  /** A rounded mass from here on is large enough, whatever the rounding has added. */
  private readonly ample: number;

  constructor(
    private readonly share: LeastMass,
    private readonly order: readonly number[],
  ) {
    const total = share.masses.reduce((sum, mass) => sum + mass, 0n);
    const divisor = total === 0n ? 1n : ceilingBy(MASS_TOTAL)(total);
    const divideUp = ceilingBy(divisor);
    const rounded = order.map((atom) => Number(divideUp(share.masses[atom])));
    this.masses = new SetSums().load(rounded, setOf(order.keys()));
    this.least = Number(divideUp(share.least));
    this.ample = this.least + (divisor > 1n ? order.length : 0);
  }

  allows(cells: readonly AtomSet[], low: number, high: number): boolean {
    for (const cell of cells) {
      if (!isCut(cell, low, high)) continue;
      if (
        !this.isLarge(cell.low & low, cell.high & high) ||
        !this.isLarge(cell.low & ~low, cell.high & ~high)
      )
        return false;
    }
    return true;
  }

  /** Whether every superset is large enough, which a set of no mass does not promise. */
  isAmple(low: number): boolean {
    return this.masses.ofLow(low) >= this.ample;
  }

  isLarge(low: number, high: number): boolean {
    const mass = this.masses.of(low, high);
    if (mass === 0 || mass >= this.ample) return true;
    return (
      mass >= this.least &&
      isLargeEnough(
        atomsIn({ low, high }).map((rank) => this.order[rank]),
        this.share,
      )
    );
  }
}
