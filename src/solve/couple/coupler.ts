// The engine "couple": prices on a long mediator's blocks, for the cells that the short ones cut.
import type { CellGrid } from "../../bounds/cell-grid.js";
import type { Labels } from "../../core/partition.js";
import type { Profile } from "../../core/profile.js";
import { Rejection } from "../../core/rejection.js";
import type { Ledger, Method, OpenGroups, Task } from "../engine.js";
import type { Annealer } from "../local/annealer.js";
import type { Meter } from "../meter.js";
import { CaseSearch } from "./case-search.js";
import { castRoles } from "./roles.js";

export class Coupler implements Method {
  isDone = false;
  private opened: { readonly proof: OpenGroups; readonly searches: readonly CaseSearch[] } | undefined;

  /** `shares` are the blends that give each cell its first bound. */
  constructor(
    private readonly task: Task,
    private readonly ledger: Ledger,
    private readonly meter: Meter,
    private readonly annealer: Annealer,
    private readonly shares: readonly number[],
  ) {}

  step(): void {
    if (this.opened) {
      const highest = this.opened.searches.reduce((one, other) =>
        other.proof.bound > one.proof.bound ? other : one,
      );
      try {
        highest.advance();
        this.isDone = highest.isStuck;
      } catch (error) {
        // A piece that the checker refuses is this engine's fault, and must not cost the run what it has.
        if (!(error instanceof Rejection)) throw error;
        this.isDone = true;
      }
    } else this.open();
    this.opened?.proof.submit();
  }

  private open(): void {
    const { ledger, meter } = this;
    const proof = meter.within(Infinity, () =>
      ledger.openGroups(this.shares, castRoles(this.task).shortLists, meter.spend),
    );
    if (!proof) return;
    const searches = proof.cases.map(
      (own) =>
        new CaseSearch(own, meter, {
          floor: () => Number(ledger.enough / own.grid.rounding.divisor),
          suggest: (cells, groups, isExact) => {
            if (own.grid.roles.long.length > 1) return;
            const profile = profileOf(own.grid, cells, groups);
            if (isExact) ledger.offer(profile);
            else this.annealer.polish(profile);
          },
        }),
    );
    this.opened = { proof, searches };
  }
}

/** The short reports that cut these cells, and a long one in which each block joins the first group that holds it. */
function profileOf(
  grid: CellGrid,
  cells: readonly number[],
  groups: readonly (readonly number[])[],
): Profile {
  const { short, long } = grid.roles;
  const profile = grid.rounding.problem.knowledge.map(({ length }): Labels => new Int32Array(length));
  grid.fields.forEach(({ size, shift, bitOfAtom }, level) => {
    const masks = [...new Set(cells.map((cell) => (cell >> shift) & ((1 << size) - 1)))];
    profile[short[level]] = bitOfAtom.map((bit) => masks.findIndex((mask) => (mask >> bit) & 1));
  });
  const signalOfBlock = new Int32Array(grid.blockCount).fill(-1);
  let signalCount = 0;
  for (const group of groups) {
    const fresh = group.filter((block) => signalOfBlock[block] < 0);
    for (const block of fresh) signalOfBlock[block] = signalCount;
    if (fresh.length > 0) signalCount++;
  }
  for (const mediator of long)
    profile[mediator] = grid.blocks.map((block) => Math.max(0, signalOfBlock[block]));
  return profile;
}
