// The two routes to the optimum of the reduction's instance.
import type { Deadline } from "../../core/deadline.js";
import type { Graph } from "../../formats/graphs/graph.js";
import type { StopCause } from "../../solve/gap.js";
import { countValues } from "../generate/reduction-instance.js";
import { type ApproximateProfile, examineInstance } from "./on-instance.js";
import type { SpeakerModel } from "./speaker-model.js";
import { type SpeakerSolution, searchSpeakers } from "./speaker-search.js";

/** The speaker model does not need the instance, so it builds none with more values than this. */
const MOST_VALUES_BUILT = 4_000_000;

export const ROUTES = ["speaker-model", "engines"] as const;

export type Route = (typeof ROUTES)[number];

/** What confirmed each side of the optimum. */
export interface Checks {
  /** "instance": the profile was evaluated on the instance itself. "formula": only in the speaker model. */
  readonly revenue: "instance" | "formula";
  /** "certificate": the checker behind `verify`. "case-analysis": the speaker model's own check. */
  readonly upperBound: "certificate" | "case-analysis";
}

export interface CheckedSolution extends SpeakerSolution {
  readonly checkedBy: Checks;
  /** Why the engines ended, if they ran. */
  readonly stoppedBy?: StopCause;
  /** Empty without the optimum, or if the instance was too large for the memory or the time. */
  readonly approximations: readonly ApproximateProfile[];
}

export async function findOptimum(
  graph: Graph,
  model: SpeakerModel,
  route: Route,
  deadline: Deadline,
): Promise<CheckedSolution> {
  const { copies } = model;
  const proposed = route === "engines" ? undefined : await searchSpeakers(model, deadline);
  const build = !proposed || countValues(graph.nodes, copies) <= MOST_VALUES_BUILT;
  const {
    solution,
    stoppedBy,
    approximations = [],
  } = build ? await examineInstance({ graph, copies, proposed }, deadline) : {};
  return {
    // The engines may have been stopped before their first answer, and the model has one at once.
    ...(solution ?? proposed ?? (await searchSpeakers(model, deadline))),
    approximations,
    stoppedBy,
    checkedBy: {
      revenue: solution ? "instance" : "formula",
      upperBound: solution && !proposed ? "certificate" : "case-analysis",
    },
  };
}
