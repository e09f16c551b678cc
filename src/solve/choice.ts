// Which exact engines lead a run, and how likely they are to finish it.
import { countProfiles } from "../core/enumeration.js";
import { InputError } from "../core/errors.js";
import { MAX_TABLE_BLOCKS } from "../bounds/tables.js";
import { blendRefusal } from "./blend/soloist.js";
import { engine as brute } from "./brute.js";
import { castRoles } from "./couple/roles.js";
import type { Engine, EngineName, Task } from "./engine.js";
import { shareRefusal } from "./mixed-bound.js";
import { engine as price } from "./price/engine.js";
import { isPriced, engine as search } from "./search/engine.js";
import { areFreeExperts, sortedBlockCounts } from "./structure.js";

type ExactEngine = Exclude<EngineName, "auto" | "couple" | "blend">;

export interface Lead {
  readonly name: ExactEngine;
  /** Whether it is expected to finish before the anytime methods do. */
  readonly isLikely: boolean;
  /** The work after which it gives way to the next. */
  readonly ration: number;
}

export interface Choice {
  /** The engine that the answer names, unless the proof is another's. */
  readonly name: Exclude<EngineName, "auto">;
  /** In the order of trial. There may be none. */
  readonly leads: readonly Lead[];
  /** Whether the caller has left the methods to the plan. */
  readonly isPlanned: boolean;
}

/** Up to this many profiles, tables are quicker than setting up a linear program. */
const FEW_PROFILES = 1e6;
/** With more, only symmetry lets a search finish. */
const TOO_MANY_PROFILES = 1e18;
/** With this many blocks for each pair of bidders, blends are nearly tight and prices slow. */
const BLOCKS_PER_PAIR = 4;
const LONG_BLOCKS = 60;

export async function loadEngine(name: ExactEngine): Promise<Engine> {
  return name === "ilp" ? (await import("./ilp/engine.js")).engine : { search, price, brute }[name];
}

/** Throws an InputError if the engine that was asked for cannot take the task. */
export async function chooseEngine(task: Task, asked: EngineName): Promise<Choice> {
  if (asked === "auto") {
    const leads = await chooseLeads(task);
    return { name: leads[0]?.name ?? "search", leads, isPlanned: true };
  }
  const isAnytime = asked === "couple" || asked === "blend";
  const refusal = isAnytime
    ? { couple: shareRefusal, blend: blendRefusal }[asked](task.problem)
    : (await loadEngine(asked)).refusal(task);
  if (refusal !== undefined)
    throw new InputError(`the engine "${asked}" cannot take this instance: ${refusal}`);
  return {
    name: asked,
    leads: isAnytime ? [] : [{ name: asked, isLikely: true, ration: Infinity }],
    isPlanned: false,
  };
}

async function chooseLeads(task: Task): Promise<Lead[]> {
  const { problem, limits } = task;
  const sizes = sortedBlockCounts(task).filter((count) => count > 1);
  const profiles = countProfiles(problem, limits);
  const lead = (name: ExactEngine, isLikely: boolean, ration = Infinity): Lead => ({
    name,
    isLikely,
    ration,
  });
  if (
    profiles > FEW_PROFILES &&
    (sizes.length === 1 || areFreeExperts(task)) &&
    price.refusal(task) === undefined
  ) {
    if (sizes.length > 1) return [lead("price", true)];
    // Prices stall on near-ties, which a table settles in a known time.
    if (sizes[0] <= MAX_TABLE_BLOCKS && !isPriced(task))
      return [lead("price", true, 2e7 + 3 ** sizes[0]), lead("search", true)];
    const pairs = (problem.bidderCount * (problem.bidderCount - 1)) / 2;
    return [lead("price", sizes[0] < Math.max(LONG_BLOCKS, BLOCKS_PER_PAIR * pairs))];
  }
  if (search.refusal(task) === undefined) {
    if (profiles <= FEW_PROFILES || (!isPriced(task) && profiles <= TOO_MANY_PROFILES))
      return [lead("search", true)];
    if (!castRoles(task).isTight) return [lead("search", true)];
    return isPriced(task) ? [lead("search", false)] : [];
  }
  if (profiles === 1) return [];
  // The integer program reports no work, so nothing runs beside it.
  return !castRoles(task).isTight && (await loadEngine("ilp")).refusal(task) === undefined
    ? [lead("ilp", true)]
    : [];
}
