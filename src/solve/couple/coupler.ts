// Opens a proof of the rule "groups", and always works on the case whose bound is highest.
import type { CellGrid } from "../../bounds/cell-grid.js";
import { Rounding } from "../../bounds/rounding.js";
import type { Labels } from "../../core/partition.js";
import type { Profile } from "../../core/profile.js";
import type { Workplace } from "../engine-definition.js";
import type { Method, OpenGroups } from "../engine.js";
import { Annealer } from "../local/annealer.js";
import { boundBySubgradient } from "../mixed-bound.js";
import { CaseSearch } from "./case-search.js";
import { Mirror } from "./mirror.js";
import { type Casting, castRoles } from "./roles.js";

/** For the multipliers that give each cell its first bound: at most this work, and at most so much for each bid. */
const SUBGRADIENT_WORK = 1e7;
const SUBGRADIENT_WORK_PER_BID = 1e4;
/** This engine has much code, which runs at half its speed or less until it is compiled. So this much work counts twice. */
const COLD_WORK = 1.5e8;

export class Coupler implements Method {
  isDone = false;
  bound: bigint | undefined;
  private readonly casting: Casting;
  private shares: readonly number[] | undefined;
  private opened: { readonly proof: OpenGroups; readonly searches: readonly CaseSearch[] } | undefined;

  constructor(private readonly workplace: Workplace) {
    this.casting = castRoles(workplace.task);
  }

  get nextWork(): number {
    return this.shares && !this.opened ? this.casting.bids : 0;
  }

  step(): void {
    const { task, ledger, meter } = this.workplace;
    const before = meter.work;
    if (!this.shares) {
      const { weights, bidderCount } = task.problem;
      const work = Math.min(SUBGRADIENT_WORK, SUBGRADIENT_WORK_PER_BID * weights.length * bidderCount);
      this.shares = boundBySubgradient(task.problem, ledger, work);
      return;
    }
    if (this.opened) {
      const highest = this.opened.searches.reduce((one, other) =>
        other.proof.bound > one.proof.bound ? other : one,
      );
      highest.advance();
      this.isDone = highest.isStuck;
    } else this.open(this.shares);
    ledger.report(Math.max(0, Math.min(meter.work, COLD_WORK) - before));
    this.bound = this.opened?.proof.submit();
  }

  private open(shares: readonly number[]): void {
    const { task, ledger, meter } = this.workplace;
    const proof = meter.within(Infinity, () =>
      ledger.openGroups(shares, this.casting.shortLists, meter.spend),
    );
    if (!proof) return;
    const annealer = new Annealer(task, ledger, meter);
    const rounding = new Rounding(task.problem);
    const mirrors = proof.cases.map((own) => new Mirror(own, rounding, task.limits));
    const searches = mirrors.map(
      (own) =>
        new CaseSearch(own, meter, {
          floor: () => Number(ledger.enough / own.grid.rounding.divisor),
          suggest: (cells, groups, isExact) => {
            if (own.grid.roles.long.length > 1) return;
            const profile = profileOf(own.grid, cells, groups);
            if (isExact) ledger.offer(profile);
            else annealer.polish(profile);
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
