// The part of the public interface that also runs in a browser, where it stands for the whole.
export type {
  Conditions,
  GivenCondition,
  ItemCondition,
  ItemPair,
  Restrictions,
  StatedConditions,
} from "./core/conditions.js";
export { InputError } from "./core/errors.js";
export { Instance } from "./core/instance.js";
export type { InstanceData, InstanceInput, Mediator, MediatorData, NumberInput } from "./core/instance.js";
export type { Report, SignalLimits } from "./core/profile.js";
export { type Exact, Rational } from "./core/rational.js";
export { SIZE_LIMITS } from "./core/size-limits.js";
export type { Source, SourceColumns } from "./core/source.js";
export type { SatName } from "./sat/names.js";
export type { EngineName, SolverName } from "./solve/engine.js";
export {
  type BidderSurplus,
  type Evaluation,
  type PartOutcome,
  type ProfileInput,
  evaluate,
} from "./core/evaluate.js";
export { formatInstance, parseInstance } from "./formats/instance-text.js";
export { type SignalTableResult, formatSignalTable, parseSignalTable } from "./formats/signals/csv.js";
export { type Certificate, type Verdict, type VerifyOptions, verify } from "./proof/certificate.js";
export type { BestClaim, BestVerdict } from "./proof/best.js";
export type { RankedProfile } from "./solve/best/listing.js";
export type { Proof } from "./proof/rule.js";
export type { Unsolved } from "./solve/first-profile.js";
export type { StopCause } from "./solve/gap.js";
export { type Progress, type Solution, type SolveOptions, solve } from "./solve/solve.js";
export type { Estimate, MethodStats, Stats } from "./solve/stats.js";
export * from "./studies/game/index.js";
export * from "./studies/generate/index.js";
export * from "./studies/tradeoff/index.js";
export * from "./formats/tables/index.js";
export * from "./sat/index.js";
export * from "./report/index.js";
