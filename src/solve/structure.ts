// What the fast engines can take, read off the shape of an instance.
import { expertFields } from "../core/experts.js";
import { countParts, countPartitions, listParts, refine } from "../core/partition.js";
import { MAX_TOTAL_BLOCKS } from "../proof/cells-rule.js";

import { Rejection } from "../core/rejection.js";
import { Rounding } from "../bounds/rounding.js";
import { MAX_SLOT_BLOCKS, expertSlots, groupSlots } from "../bounds/slots.js";
import { MAX_TABLE_BLOCKS } from "../bounds/tables.js";
import type { Task } from "./engine.js";

/** The mediators' numbers of blocks, in increasing order. */
export function sortedBlockCounts({ problem }: Task): number[] {
  return problem.knowledge.map(countParts).sort((a, b) => a - b);
}

/** Those of the mediators that have something to tell. */
export function speakerBlockCounts(task: Task): number[] {
  return sortedBlockCounts(task).filter((count) => count > 1);
}

/** Why the reports of all mediators but the largest cannot be searched, or undefined if they can. */
export function branchRefusal(task: Task): string | undefined {
  const branched = sortedBlockCounts(task).slice(0, -1);
  const largest = branched.at(-1) ?? 0;
  const total = branched.reduce((sum, count) => sum + count, 0);
  if (largest > MAX_TABLE_BLOCKS)
    return `two mediators have ${largest} blocks or more, and only one may have over ${MAX_TABLE_BLOCKS}`;
  if (total > MAX_TOTAL_BLOCKS) return `the mediators have over ${MAX_TOTAL_BLOCKS} blocks in all`;
  return undefined;
}

function slotRefusal(
  { problem }: Task,
  blockCount: number,
  build: (rounding: Rounding) => unknown,
): string | undefined {
  if (blockCount > MAX_SLOT_BLOCKS)
    return `there are ${blockCount} blocks to price, and it accepts at most ${MAX_SLOT_BLOCKS}`;
  if (problem.bidderCount < 2 || problem.weights.length === 0) return undefined;
  try {
    build(new Rounding(problem));
    return undefined;
  } catch (error) {
    if (error instanceof Rejection) return error.message;
    throw error;
  }
}

/** Why the mediator with the most blocks cannot be priced, judged where the others tell all they know. */
export function lastMediatorRefusal(task: Task): string | undefined {
  const { knowledge, weights } = task.problem;
  if (knowledge.length === 0) return undefined;
  const counts = knowledge.map(countParts);
  const last = counts.lastIndexOf(Math.max(...counts));
  const others = knowledge.filter((_, mediator) => mediator !== last);
  const cells = listParts(refine(weights.length, others));
  const blocks = knowledge[last];
  const blockCount = countParts(blocks);
  const asCells = cells.map((atoms) => ({ atoms }));
  return slotRefusal(task, blockCount, (rounding) =>
    groupSlots(rounding, asCells, { blocks, blockCount }, Infinity),
  );
}

/** Whether all mediators are local experts, several of them can speak, and no limit can bind. */
export function areFreeExperts(task: Task): boolean {
  const { maxSignals = Infinity, maxSpeakers = Infinity } = task.limits;
  const counts = speakerBlockCounts(task);
  if (counts.length < 2 || maxSpeakers < counts.length || maxSignals < counts[counts.length - 1])
    return false;
  return expertFields(task.problem.knowledge) !== undefined;
}

export function expertRefusal(task: Task): string | undefined {
  return slotRefusal(task, task.problem.weights.length, expertSlots);
}

/** How many ways all mediators but the largest can report, leaving the limit on speakers aside. */
export function countBranches(task: Task): number {
  const branched = sortedBlockCounts(task).slice(0, -1);
  return branched.reduce((product, count) => product * countPartitions(count, task.limits.maxSignals), 1);
}
