// The engine "couple": dual values on a long mediator's blocks, for the cells that the short ones cut.
import { pairIndex } from "../../bounds/blended-cells.js";
import type { Engine } from "../engine-definition.js";
import { shareRefusal } from "../mixed-bound.js";
import { speakerBlockCounts } from "../structure.js";
import { Coupler } from "./coupler.js";
import { castRoles } from "./roles.js";

export const engine: Engine = {
  kind: "anytime",
  ignores: "conditions but public",
  refusal: ({ problem }) => shareRefusal(problem),
  suits: () => true,

  /** Its last step lists groups of blocks, which explodes once there are many blocks for each pair of bidders. */
  expectedWork(task) {
    const { weights, bidderCount } = task.problem;
    const { isTight, bids } = castRoles(task);
    if (!isTight) return Infinity;
    const blocks = speakerBlockCounts(task).at(-1) ?? 1;
    const listing = 200 * blocks ** 3 * Math.max(1, blocks / Math.max(10, pairIndex(0, bidderCount))) ** 4;
    return listing + 300 * bids * weights.length;
  },

  open: (workplace) => ({ prover: new Coupler(workplace) }),
};
