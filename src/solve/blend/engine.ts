// The engine "blend": branch and bound on the linear program of mixed signalling, and heuristics that round it.
import { pairIndex } from "../../bounds/blended-cells.js";
import { countParts } from "../../core/partition.js";
import type { Engine } from "../engine-definition.js";
import type { Method } from "../engine.js";
import { speakerBlockCounts } from "../structure.js";
import { BlendProver } from "./prover.js";
import { SingleSpeaker } from "./single-speaker.js";

const MAX_BIDDERS = 150;
const MAX_PLACES = 3e6;
/** With fewer blocks than this, annealing finds a mediator's best report by itself. */
const LEAST_ROUNDED_BLOCKS = 30;

export const engine: Engine = {
  kind: "anytime",
  ignores: "conditions",
  refusal({ problem: { weights, bidderCount } }) {
    if (bidderCount > MAX_BIDDERS)
      return `there are ${bidderCount} bidders, and it accepts at most ${MAX_BIDDERS}`;
    return weights.length * bidderCount > MAX_PLACES ? `items times bidders exceed ${MAX_PLACES}` : undefined;
  },

  suits: () => true,

  /** The program is that of one mediator who knows everything. It splits one block for each pair of bidders. */
  expectedWork(task) {
    const { problem, limits } = task;
    const [blocks, ...others] = speakerBlockCounts(task);
    const pairs = Math.min(blocks, pairIndex(0, problem.bidderCount));
    if (blocks === undefined || others.length > 0 || limits.maxSpeakers === 0) return Infinity;
    return (limits.maxSignals ?? Infinity) < pairs ? Infinity : 5 * blocks ** 3 * 2 ** (pairs / 3);
  },

  open({ task, ledger, meter }) {
    const { problem } = task;
    const isSingle = speakerBlockCounts(task).length === 1;
    const heuristics = problem.knowledge.flatMap((blocks, mediator) =>
      countParts(blocks) >= (isSingle ? 2 : LEAST_ROUNDED_BLOCKS)
        ? [new SingleSpeaker(problem, mediator, ledger, meter)]
        : [],
    );
    const named = heuristics.map((heuristic, index): [string, Method] => [
      index === 0 ? "dive" : `dive-${index + 1}`,
      heuristic,
    ]);
    return {
      prover: new BlendProver(problem, ledger, meter, isSingle ? heuristics[0] : undefined),
      heuristics: Object.fromEntries(named),
    };
  },
};
