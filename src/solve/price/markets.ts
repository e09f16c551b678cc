// A task as markets, in each of which blocks are assigned to slots. Local experts make one market. Otherwise the
// mediator with most blocks is priced, in one market for each profile of the others.
import type { Cell } from "../../bounds/cell-store.js";
import { Cells } from "../../bounds/cells.js";
import { plainKernels } from "../../bounds/kernels.js";
import type { Rounding } from "../../bounds/rounding.js";
import { type SlotProblem, expertSlots, groupSlots } from "../../bounds/slots.js";
import { Stage } from "../../bounds/stage.js";
import { reportsReaching } from "../../core/closure.js";
import { canonical, countParts } from "../../core/partition.js";
import { type Profile, silentProfile } from "../../core/profile.js";
import { MOVE } from "../../proof/cells-rule.js";
import type { Proof } from "../../proof/rule.js";
import type { Task } from "../engine.js";

export interface Market {
  readonly problem: SlotProblem;
  profileOf(slotOfBlock: Int32Array): Profile | undefined;
}

export interface Markets {
  /** The proof without its steps. */
  readonly settings: Proof;
  /** Writes the steps that lead to each market. The caller writes those of its tree of prices. */
  list(rounding: Rounding, steps: number[]): Iterable<Market>;
}

export function marketOfExperts({ problem }: Task): Markets {
  const profileOf = (slotOfAtom: Int32Array): Profile | undefined =>
    reportsReaching(canonical(slotOfAtom), problem.knowledge);
  return {
    settings: { rule: "experts" },
    list: (rounding) => [{ problem: expertSlots(rounding), profileOf }],
  };
}

export function marketsOfCells({ problem, limits }: Task): Markets {
  const { knowledge, weights } = problem;
  const { maxSignals = Infinity, maxSpeakers } = limits;
  const order = [...knowledge.keys()].sort((s, t) => countParts(knowledge[s]) - countParts(knowledge[t]));
  const bounds = { tableLimit: 1, lemmaSizes: [] };

  function list(rounding: Rounding, steps: number[]): Iterable<Market> {
    const store = new Cells(rounding, { ...bounds, maxSignals }, plainKernels);

    function* report(cells: readonly Cell[], stage: Stage, earlier: Profile): Generator<Market> {
      const { blocks, blockCount, mediators } = stage;
      const withSignals = (signalOf: (block: number) => number): Profile =>
        mediators.length > 0 ? earlier.with(mediators[0], blocks.map(signalOf)) : earlier;
      if (stage.isLast) {
        steps.push(MOVE.prices);
        const profileOf = (slotOfBlock: Int32Array): Profile => withSignals((block) => slotOfBlock[block]);
        yield { problem: groupSlots(rounding, cells, stage, maxSignals), profileOf };
        return;
      }
      const all = 2 ** blockCount - 1;
      function* chooseGroup(
        chosen: readonly Cell[],
        groups: readonly number[],
        open: number,
      ): Generator<Market> {
        const optional = groups.length + 1 < maxSignals ? open & (open - 1) : 0;
        for (let left = optional; left !== 0; left = (left - 1) & optional) {
          const group = open ^ left;
          steps.push(group, MOVE.none);
          yield* chooseGroup(store.cut(cells, stage, group, [...chosen]), [...groups, group], left);
        }
        steps.push(open);
        const signals = [...groups, open];
        const profile = withSignals((block) => signals.findIndex((group) => (group >> block) & 1));
        const next = open === all ? stage.afterOnePart(all) : stage.afterSpeech();
        yield* report(store.cut(cells, stage, open, [...chosen]), next, profile);
        steps.push(MOVE.none);
      }
      steps.push(MOVE.branch, MOVE.branch);
      yield* chooseGroup([], [], all);
    }

    const silence = silentProfile(weights.length, knowledge.length);
    return report([store.whole], Stage.first(problem, order, [], maxSpeakers), silence);
  }

  return { settings: { rule: "cells", order, twins: [], ...bounds }, list };
}
