// What `mis` does on the instance itself. That grows with the fourth power of the nodes, so a large one is built
// in a thread, which the time limit can end.
import { roomForThreads } from "../../core/address-space.js";
import { type Posted, runInThread } from "../../core/background.js";
import type { Deadline, StopOptions } from "../../core/deadline.js";
import { readReports } from "../../core/profile.js";
import type { Exact } from "../../core/rational.js";
import { revenueOf } from "../../core/revenue.js";
import { ThreadScript } from "../../core/thread-script.js";
import { type Graph, adjacencyOf } from "../../formats/graphs/graph.js";
import type { StopCause } from "../../solve/gap.js";
import { solve } from "../../solve/solve.js";
import { type AlgorithmName, runApproximations } from "../approx/algorithms.js";
import { countValues, reductionInstance } from "../generate/reduction-instance.js";
import { type Speakers, countSpeakers, profileOf } from "./speaker-model.js";
import type { SpeakerSolution } from "./speaker-search.js";

/** So few take about as long as starting a thread. */
const MOST_VALUES_INLINE = 30_000;

export interface InstanceTask {
  readonly graph: Graph;
  readonly copies: number;
  /** The speaker model's answer, to be evaluated. Without one, the engines look for the optimum. */
  readonly proposed?: SpeakerSolution;
}

export interface ApproximateProfile {
  readonly name: AlgorithmName;
  readonly revenue: Exact;
  readonly speakers: Speakers;
}

/** What there was no time for is left out. */
export interface InstanceFindings {
  /** Its revenue is that of its profile on the instance. */
  readonly solution?: SpeakerSolution;
  /** Why the engines ended, if they ran. */
  readonly stoppedBy?: StopCause;
  readonly approximations?: readonly ApproximateProfile[];
}

/** `end` is in the terms of `Date.now`, so that the time to build the instance counts. */
export async function* examine(
  { graph, copies, proposed }: InstanceTask,
  end: number,
  signal?: StopOptions["signal"],
): AsyncGenerator<InstanceFindings> {
  const model = { adjacency: adjacencyOf(graph), copies };
  const instance = reductionInstance(graph, copies);
  let solution = proposed;
  if (solution) {
    const earned = revenueOf(instance, profileOf(model, instance, solution.speakers)).toString();
    if (earned !== String(solution.revenue))
      throw new Error(`the speaker model gives ${solution.revenue} for a profile that earns ${earned}`);
  } else {
    const timeLimit = Math.max(0, end - Date.now()) / 1000;
    const { reports, revenue, upperBound, stoppedBy } = await solve(instance, { timeLimit, signal });
    yield { stoppedBy };
    const speakers = countSpeakers(model, readReports(instance, reports));
    // Every weight is 0 or 1, so both are small integers.
    solution = { speakers, revenue: Number(revenue), upperBound: Number(upperBound) };
  }
  yield { solution };
  if (solution.revenue < solution.upperBound) return;
  const approximations = runApproximations(instance).map(({ name, revenue, reports }) => {
    return { name, revenue, speakers: countSpeakers(model, readReports(instance, reports)) };
  });
  yield { approximations };
}

export async function examineInstance(task: InstanceTask, deadline: Deadline): Promise<InstanceFindings> {
  const findings: InstanceFindings = {};
  const onResult = (result: InstanceFindings): void => void Object.assign(findings, result);
  const { timeLimit = Infinity, signal } = deadline.remaining();
  if (countValues(task.graph.nodes, task.copies) <= MOST_VALUES_INLINE) {
    for await (const result of examine(task, Date.now() + 1000 * timeLimit, signal)) onResult(result);
  } else if (roomForThreads() > 0) {
    // The engines end a little early, to hand over their answer before the thread is ended.
    const data = { task, end: Date.now() + 1000 * Math.max(0.8 * timeLimit, timeLimit - 1) };
    const script = new ThreadScript<typeof data, Posted<InstanceFindings>>("reduction-thread");
    await runInThread(script, data, { deadline, onResult });
  }
  return findings;
}
