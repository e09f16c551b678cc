export { type BatchOptions, type BatchSummary, batch } from "./batch.js";
export { type WorkerOptions, type WorkerSummary, runWorker } from "./redis/worker.js";
export { readBatchResults } from "./result-file.js";
export type { BatchLine } from "./result-line.js";
export {
  type AlgorithmSummary,
  type Scoreboard,
  type ScoreboardOptions,
  approximateAll,
} from "./scoreboard.js";
