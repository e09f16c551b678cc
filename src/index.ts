// The public interface. Whatever is exported here keeps working in later releases.
export * from "./portable.js";
export { type SolveOptions, solve } from "./long-run/solve.js";
export { readInstance } from "./formats/instance-file.js";
export type { NoVerdict } from "./verify/job.js";
export { type VerifyWithinOptions, verifyWithin } from "./verify/within.js";
export * from "./studies/approx/index.js";
export * from "./studies/bounds/index.js";
export * from "./studies/hunt/index.js";
export * from "./batch/index.js";
export * from "./batch/fixtures/index.js";
export * from "./export/index.js";
export * from "./studies/reduction/index.js";
