import type { Engine } from "../engine-definition.js";
import { shareRefusal } from "../mixed-bound.js";
import { Coupler } from "./coupler.js";
import { castRoles } from "./roles.js";

export const engine: Engine = {
  refusal: ({ problem }) => shareRefusal(problem),
  suits: () => true,
  expectedWork(task) {
    const { isTight, bids } = castRoles(task);
    return isTight ? 300 * bids * task.problem.weights.length : Infinity;
  },
  open: (workplace) => ({ prover: new Coupler(workplace) }),
};
