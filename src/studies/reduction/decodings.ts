import type { AlgorithmName } from "../approx/algorithms.js";
import { type Exact, Rational, ratio } from "../../core/rational.js";
import { type Measured, promisedSize } from "./claims.js";
import { isIndependent } from "./independence.js";
import type { ApproximateProfile } from "./on-instance.js";
import { type SpeakerModel, type Speakers, decode } from "./speaker-model.js";

/** A profile put through Algorithm 1, beside what Theorem 3.2 promises for it. */
export interface Decoding {
  readonly name: AlgorithmName | "optimal";
  readonly revenue: Exact;
  readonly ratio: Exact | null;
  readonly independentSet: readonly string[];
  /** The set must have at least this many nodes. */
  readonly promised: Exact;
  readonly holds: boolean;
}

/** A graph whose independence number and optimum are both known. */
interface SolvedGraph {
  readonly model: SpeakerModel;
  readonly names: readonly string[];
  readonly measured: Measured;
}

export function decodeAll(
  graph: SolvedGraph,
  optimal: Speakers,
  approximations: readonly ApproximateProfile[] = [],
): Decoding[] {
  const best = judge(graph, "optimal", String(graph.measured.revenue), optimal);
  return [
    best,
    ...approximations.map(({ name, revenue, speakers }) => judge(graph, name, revenue, speakers)),
  ];
}

function judge(graph: SolvedGraph, name: Decoding["name"], revenue: Exact, speakers: Speakers): Decoding {
  const { model, names, measured } = graph;
  const set = decode(model.adjacency, speakers);
  const shortfall = ratio(Rational.of(measured.revenue), Rational.parse(revenue));
  const promised = promisedSize(measured, shortfall);
  return {
    name,
    revenue,
    ratio: shortfall?.toString() ?? null,
    independentSet: set.map((node) => names[node]),
    promised: promised.toString(),
    holds: isIndependent(model.adjacency, set) && Rational.of(set.length).compare(promised) >= 0,
  };
}
