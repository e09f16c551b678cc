// The N best joint partitions. Most engines drop ties by design, so a second run looks for them, with an engine
// that meets every joint partition above its floor.
import { admits } from "../../core/constraints.js";
import { asWholeNumber } from "../../core/document.js";
import { InputError } from "../../core/errors.js";
import { refine } from "../../core/partition.js";
import { requireAtMost } from "../../core/size-limits.js";
import { weightedKey } from "../../proof/rule.js";
import type { Incumbent, Task } from "../engine.js";
import type { ProvedBound } from "../pieces/piece.js";
import { type Supervision, supervise } from "../run/supervisor.js";
import { silenceNeedless } from "../silence.js";
import { rankingEngine } from "./engine.js";
import { addNeighbours } from "./neighbours.js";
import { type Ranked, Ranking } from "./ranking.js";

const MAX_BEST = 1000;

export interface RankOutcome {
  readonly count: number;
  /** Best first. There may be one more than was asked for, and the first may beat the profile that was given. */
  readonly entries: readonly Incumbent[];
  /** About the joint partitions that are not listed. A bound of -1 says that there is none. */
  readonly others?: ProvedBound;
  /** Whether no engine takes the task, so that more time would not help. */
  readonly isOutOfReach?: boolean;
  readonly outOfMemory?: boolean;
}

export function readBest(
  best: unknown,
  { hasGap, hasHost }: { hasGap: boolean; hasHost: boolean },
): number | undefined {
  if (best === undefined) return undefined;
  const count = asWholeNumber(best, "best", 1);
  requireAtMost(count, MAX_BEST, "joint partitions in a list of the best");
  if (hasGap) throw new InputError('"best" needs the exact optimum, so "gap" cannot go with it');
  if (hasHost)
    throw new InputError(
      '"best" cannot go with "checkpoint" or "redis", as they keep no list of joint partitions',
    );
  return count;
}

/** `bound` is the one that is proved for the task. Unless `best` meets it, the list is only the best that is found. */
export async function rank(
  task: Task,
  count: number,
  { best, bound }: { readonly best: Incumbent; readonly bound: bigint },
  supervision: Supervision,
): Promise<RankOutcome> {
  // The second entry decides whether the optimum is unique.
  const size = Math.max(2, count);
  const ranking = new Ranking(task.problem, size);
  ranking.add(best);
  addNeighbours(task, ranking);
  const [first] = ranking.entries;
  if (first.value < bound || ranking.floor === bound) return { count, entries: tidied(task, ranking) };

  if (!rankingEngine(task)) return { count, entries: tidied(task, ranking), isOutOfReach: true };
  const seeds = ranking.entries.map(({ profile }) => profile);
  const { proved, outOfMemory } = await supervise(
    { ...task, start: first.profile, ranking: { size, seeds, optimum: bound } },
    { ...supervision, onRanked: (entry) => ranking.add(entry) },
  );
  // The proof leaves out all that was on the list at some time. What has dropped off earns at most the floor.
  const others = { bound: proved.bound > ranking.floor ? proved.bound : ranking.floor, proof: proved.proof };
  const isTelling = others.bound < bound;
  return { count, entries: tidied(task, ranking), ...(isTelling && { others }), outOfMemory };
}

/** Silences needless speakers. The first entry keeps its place, and equals among the others get a fixed order. */
function tidied({ problem, limits }: Task, { entries: [first, ...others] }: Ranking): Incumbent[] {
  const { weights } = problem;
  const simplest = (entry: Ranked): Incumbent =>
    silenceNeedless(
      weights,
      entry,
      (profile) =>
        weightedKey(problem, refine(weights.length, profile)) === entry.key &&
        admits(problem, limits, profile),
    );
  others.sort((a, b) => Number(b.value - a.value) || (a.key < b.key ? -1 : 1));
  return [first, ...others].map(simplest);
}
