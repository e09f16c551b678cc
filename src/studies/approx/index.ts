export { full, localExperts, localSearch, pairing, runApproximations, silent } from "./algorithms.js";
export type { AlgorithmName, Approximation } from "./algorithms.js";
export { approximate } from "./approximate.js";
export type {
  ApproximateOptions,
  Comparison,
  CustomOptions,
  RatedApproximation,
  SeveralAlgorithms,
} from "./approximate.js";
export type { ExpertAnalysis } from "./expert-analysis.js";
export { AlgorithmError } from "./custom/contestant.js";
export type { CustomAlgorithm, SpeltOutInstance } from "./custom/contestant.js";
export type { CustomAnswer, LotteryOutcome } from "./custom/answer.js";
export { type Score, type ScoreLine, formatScoreTable } from "./score-line.js";
