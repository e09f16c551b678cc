// Branch and price on a whole task: a tree for each of its markets, and the proof that they make together.
import type { Ledger, Task } from "../engine.js";
import type { AsyncPauses } from "../resumable.js";
import { RoundedFloor } from "../rounded-floor.js";
import { areFreeExperts, countBranches } from "../structure.js";
import { loadMaster } from "./load-master.js";
import { type Markets, marketOfExperts, marketsOfCells } from "./markets.js";
import type { MasterFactory } from "./master.js";
import { type PriceProof, PriceTree } from "./tree.js";

/** A check costs nearly half as much as the search. So a bound on the way is checked once the work has grown so much. */
const CHECK_GROWTH = 3;
const FIRST_CHECK_WORK = 1e8;
/** Setting up a market, for each of its slots and blocks. */
const WORK_PER_PLACE = 30;

export async function* branchAndPrice(task: Task, ledger: Ledger): AsyncPauses {
  const prover = new PriceProver(task, ledger, await loadMaster(task));
  for (;;) {
    const floor = new RoundedFloor(task.problem, ledger);
    yield* prover.pass(floor);
    if (!floor.isSpoilt || ledger.shouldStop()) return;
  }
}

class PriceProver {
  private readonly markets: Markets;
  /** With one market, every attempt of its tree bounds the whole task. */
  private readonly isSingle: boolean;
  private work = 0;
  private nextCheck = FIRST_CHECK_WORK;

  constructor(
    task: Task,
    private readonly ledger: Ledger,
    private readonly newMaster: MasterFactory,
  ) {
    const areExperts = areFreeExperts(task);
    this.markets = areExperts ? marketOfExperts(task) : marketsOfCells(task);
    this.isSingle = areExperts || countBranches(task) === 1;
  }

  *pass(floor: RoundedFloor): Generator<bigint | undefined> {
    const { ledger } = this;
    const { rounding, baseline } = floor;
    const steps: number[] = [];
    let unchecked: PriceProof | undefined;
    const handIn = (): void => {
      if (!unchecked) return;
      // Adding zero turns -0, which JSON cannot hold, into 0.
      const proof = {
        ...this.markets.settings,
        ...(baseline && { baseline }),
        steps: unchecked.steps.map((step) => step + 0),
      };
      ledger.prove(rounding.toUnits(unchecked.bound), proof);
      [unchecked, this.nextCheck] = [undefined, Math.max(this.nextCheck, CHECK_GROWTH * this.work)];
    };

    let bound = -Infinity;
    for (const { problem, profileOf } of this.markets.list(rounding, steps)) {
      this.report(WORK_PER_PLACE * problem.slots.length * problem.atoms.length);
      const tree = new PriceTree(problem, this.newMaster, {
        floor: () => floor.value,
        shouldStop: () => ledger.shouldStop(),
        report: (work) => this.report(work),
        onAssignment(slotOfBlock, value) {
          const profile = profileOf(slotOfBlock);
          if (profile) floor.found(profile, value);
        },
      });
      let lowest: PriceProof | undefined;
      for (const attempt of tree.attempts()) {
        lowest = attempt ?? lowest;
        if (attempt && this.isSingle)
          unchecked = { bound: attempt.bound, steps: steps.concat(attempt.steps) };
        const reached = unchecked && rounding.toUnits(unchecked.bound);
        if (reached !== undefined && (this.work >= this.nextCheck || reached <= ledger.enough)) handIn();
        yield reached;
      }
      if (!lowest || (!this.isSingle && ledger.shouldStop())) return;
      bound = Math.max(bound, lowest.bound);
      for (const step of lowest.steps) steps.push(step);
    }
    if (!this.isSingle) unchecked = { bound, steps };
    if (!floor.isSpoilt || ledger.shouldStop()) handIn();
  }

  private report(work: number): void {
    this.work += work;
    this.ledger.report(work);
  }
}
