export type { MergeQuestion } from "./conditions.js";
export { type Feasibility, type FeasibleOptions, feasible } from "./feasible.js";
