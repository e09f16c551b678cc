export { full, localExperts, localSearch, pairing, runApproximations, silent } from "./algorithms.js";
export type { AlgorithmName, Approximation } from "./algorithms.js";
export { approximate } from "./approximate.js";
export type { ApproximateOptions, Comparison, RatedApproximation } from "./approximate.js";
export type { ExpertAnalysis } from "./expert-analysis.js";
export { type HuntResult, hunt } from "./hunt/hunt.js";
export type { HuntOptions } from "./hunt/options.js";
