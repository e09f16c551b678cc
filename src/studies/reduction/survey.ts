import { Deadline } from "../../core/deadline.js";
import { at } from "../../core/errors.js";
import { warnOfUnused } from "../../core/option-keys.js";
import type { StopCause } from "../../solve/gap.js";
import { allHold } from "./claims.js";
import { type Graph, adjacencyOf } from "../../formats/graphs/graph.js";
import { MIS_KEYS, type MisOptions, type MisResult, mis } from "./mis.js";

export interface SurveyOptions extends MisOptions {
  readonly onProgress?: (graphsDone: number) => void;
}

export interface Survey {
  /** False if stopped before every graph had its optimum and its independence number. */
  readonly complete: boolean;
  /** Why it is not complete. */
  readonly stoppedBy?: StopCause;
  readonly holds: boolean | null;
  /** For each independence number that occurs, how many graphs have it. */
  readonly counts: Readonly<Record<string, number>>;
  /** In order, as far as the run got. */
  readonly graphs: readonly MisResult[];
}

export function isComplete({ optimum, independenceNumber }: MisResult): boolean {
  return optimum !== null && independenceNumber !== null;
}

/** Runs `mis` on each graph in turn. The time limit is for all of them together. */
export async function misSurvey(graphs: readonly Graph[], options: SurveyOptions = {}): Promise<Survey> {
  warnOfUnused("misSurvey", options, { ...MIS_KEYS, onProgress: true });
  const { copies, route, onProgress } = options;
  const deadline = new Deadline(options);
  graphs.forEach((graph, index) => at(`graph ${index + 1}`, () => adjacencyOf(graph)));
  const results: MisResult[] = [];
  const counts: Record<string, number> = {};
  for (const graph of graphs) {
    if (await deadline.poll()) break;
    const result = await mis(graph, { copies, route, ...deadline.remaining() });
    results.push(result);
    const { independenceNumber } = result;
    if (independenceNumber !== null) counts[independenceNumber] = (counts[independenceNumber] ?? 0) + 1;
    onProgress?.(results.length);
  }
  const stoppedBy =
    results.length < graphs.length ? deadline.cause() : results.find((result) => result.stoppedBy)?.stoppedBy;
  return {
    complete: results.length === graphs.length && results.every(isComplete),
    ...(stoppedBy && { stoppedBy }),
    holds: allHold(graphs.map((_, index) => results[index]?.holds ?? null)),
    counts,
    graphs: results,
  };
}
