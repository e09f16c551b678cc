// Which exact engines lead a run, and how likely they are to finish it.
import { countProfiles } from "../core/enumeration.js";
import { InputError } from "../core/errors.js";
import { pairIndex } from "../bounds/blended-cells.js";
import { blendRefusal } from "./blend/soloist.js";
import { engine as brute } from "./brute.js";
import { castRoles } from "./couple/roles.js";
import type { Engine, EngineName, Task } from "./engine.js";
import { shareRefusal } from "./mixed-bound.js";
import { engine as price } from "./price/engine.js";
import { isPriced, engine as search } from "./search/engine.js";
import { areFreeExperts, countBranches, sortedBlockCounts } from "./structure.js";

type ExactEngine = Exclude<EngineName, "auto" | "couple" | "blend">;

/** That an engine finishes before the anytime methods do. */
export type Prospect = "likely" | "even" | "possible" | "unlikely";

export interface Lead {
  readonly name: ExactEngine;
  readonly prospect: Prospect;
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
/** The profiles of all mediators but the largest, times the atoms. */
const LARGE_SEARCH = 1e11;
const HOPELESS_SEARCH = 1e12;
/** Past these sizes, prices and the integer program finish only by luck. */
const MOST_PRICED = 400;
const MOST_ILP_ATOMS = 200;
/** With this many blocks for each pair of bidders, blends are nearly tight. With twice as many, prices are slow. */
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
    leads: isAnytime ? [] : [lead(asked, "likely")],
    isPlanned: false,
  };
}

function lead(name: ExactEngine, prospect: Prospect, ration = Infinity): Lead {
  return { name, prospect, ration };
}

async function chooseLeads(task: Task): Promise<Lead[]> {
  const sizes = sortedBlockCounts(task).filter((count) => count > 1);
  const profiles = countProfiles(task.problem, task.limits);
  const suitsPricing = profiles > FEW_PROFILES && (sizes.length === 1 || areFreeExperts(task));
  if (suitsPricing && price.refusal(task) === undefined)
    return sizes.length === 1 ? leadsForOne(task, sizes[0]) : [lead("price", "likely")];
  if (search.refusal(task) === undefined) {
    const size = countBranches(task) * task.problem.weights.length;
    const isEasy = profiles <= FEW_PROFILES || (size <= LARGE_SEARCH && !isPriced(task));
    if (isEasy || !castRoles(task).isTight) return [lead("search", "likely")];
    if (isPriced(task)) return [lead("search", "unlikely")];
    return size > HOPELESS_SEARCH ? [] : [lead("search", "possible")];
  }
  if (profiles === 1 || task.problem.weights.length > MOST_ILP_ATOMS || castRoles(task).isTight) return [];
  return (await loadEngine("ilp")).refusal(task) === undefined ? [lead("ilp", "possible")] : [];
}

function leadsForOne(task: Task, blockCount: number): Lead[] {
  // Prices stall on near-ties, which a table settles in a known time.
  if (!isPriced(task)) return [lead("price", "likely", 2e7 + 3 ** blockCount), lead("search", "likely")];
  const pairCount = pairIndex(0, task.problem.bidderCount);
  if (blockCount < Math.max(LONG_BLOCKS, BLOCKS_PER_PAIR * pairCount))
    return [lead("price", blockCount > MOST_PRICED ? "possible" : "likely")];
  if (blockCount > MOST_PRICED) return [];
  return [lead("price", blockCount < 2 * BLOCKS_PER_PAIR * pairCount ? "even" : "unlikely")];
}
