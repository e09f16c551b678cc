import { Deadline, type StopOptions } from "../../core/deadline.js";
import { describe } from "../../core/document.js";
import { InputError } from "../../core/errors.js";
import type { Exact } from "../../core/rational.js";
import { type OptionKeys, STOP_KEYS, warnOfUnused } from "../../core/option-keys.js";
import type { StopCause } from "../../solve/gap.js";
import { allHold, claimedRange, optimumIsInRange } from "./claims.js";
import { type Decoding, decodeAll } from "./decodings.js";
import { type Graph, adjacencyOf, nodeNames } from "../../formats/graphs/graph.js";
import { largestIndependentSet } from "./independence.js";
import { readCopies, requireBuildable } from "../generate/reduction-instance.js";
import { type Checks, ROUTES, type Route, findOptimum } from "./optimum.js";
import { type Speakers, decode } from "./speaker-model.js";

export interface MisOptions extends StopOptions {
  /** Of each node. Default: one more than the nodes. */
  readonly copies?: number;
  /** Default "speaker-model". "engines" hands the instance to `solve`, which reaches far less. */
  readonly route?: Route;
}

export const MIS_KEYS: OptionKeys<MisOptions> = { ...STOP_KEYS, copies: true, route: true };

export interface MisResult {
  readonly nodes: number;
  readonly edges: number;
  readonly copies: number;
  /** By SAT, from the graph alone. Null if stopped first. */
  readonly independenceNumber: number | null;
  /** Null if stopped before the two bounds met. */
  readonly optimum: Exact | null;
  /** Why the optimum or the independence number is null. */
  readonly stoppedBy?: StopCause;
  /** What the best profile found earns. */
  readonly lowerBound: Exact;
  readonly upperBound: Exact;
  readonly route: Route;
  readonly checkedBy: Checks;
  /** For each node, how many of its mediators speak in the best profile. */
  readonly speakers: Speakers;
  /** What Algorithm 1 makes of the best profile. */
  readonly independentSet: readonly string[];
  /** Where the paper says that the optimum lies. Null without the independence number. */
  readonly claimedRange: readonly Exact[] | null;
  /** Whether the optimum is in that range and every decoding keeps its promise. Null if undecided. */
  readonly holds: boolean | null;
  /** The optimum, then the approximations if size and time allow. Empty without the optimum. */
  readonly decodings: readonly Decoding[];
}

/** Solves the reduction's instance and the graph's independent set problem apart, and compares them. */
export async function mis(graph: Graph, options: MisOptions = {}): Promise<MisResult> {
  warnOfUnused("mis", options, MIS_KEYS);
  const deadline = new Deadline(options);
  const adjacency = adjacencyOf(graph);
  const names = nodeNames(graph);
  const [nodes, copies] = [graph.nodes, readCopies(options.copies, graph.nodes)];
  const { route = "speaker-model" } = options;
  if (!ROUTES.includes(route)) {
    throw new InputError(`the route must be ${ROUTES.join(" or ")}, not ${describe(route)}`);
  }
  const model = { adjacency, copies };
  if (route === "engines") requireBuildable(nodes, copies);

  const largest = await largestIndependentSet(adjacency, new Deadline(deadline.remaining(1 / 2)));
  const checked = { nodes, edges: graph.edges, names };
  const { speakers, revenue, upperBound, checkedBy, approximations, stoppedBy } = await findOptimum(
    checked,
    model,
    route,
    deadline,
  );
  const measured = largest && { nodes, copies, independenceNumber: largest.length, revenue, upperBound };

  const decodings =
    measured && revenue === upperBound ? decodeAll({ model, names, measured }, speakers, approximations) : [];
  // The SAT solver has only a share of the time, so it can run out while the deadline has not passed.
  const cause = deadline.cause() ?? (largest ? (stoppedBy ?? "memory") : "time");
  return {
    nodes,
    edges: adjacency.reduce((ends, neighbours) => ends + neighbours.length, 0) / 2,
    copies,
    independenceNumber: largest?.length ?? null,
    optimum: revenue === upperBound ? String(revenue) : null,
    ...(!(largest && revenue === upperBound) && { stoppedBy: cause }),
    lowerBound: String(revenue),
    upperBound: String(upperBound),
    route,
    checkedBy,
    speakers,
    independentSet: decode(adjacency, speakers).map((node) => names[node]),
    claimedRange: measured ? claimedRange(measured).map(String) : null,
    holds: measured ? allHold([optimumIsInRange(measured), ...decodings.map(({ holds }) => holds)]) : null,
    decodings,
  };
}
