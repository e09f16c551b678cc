export type { ItemPair, MergeQuestion } from "./conditions.js";
export { type Feasibility, type FeasibleOptions, type ItemCondition, feasible } from "./feasible.js";
