// From a point of a relaxation to a profile near it. At a whole point, the profile earns the objective or more.
import type { Constraints } from "../../core/constraints.js";
import { canonical, countParts } from "../../core/partition.js";
import type { Problem } from "../../core/problem.js";
import { type Profile, speaks } from "../../core/profile.js";
import { layoutOf } from "../../model/pair.js";
import { type Program, type Slot, allPairs, pairIndex } from "../../model/program.js";

/** A value for each variable of a program. Those of prices are not used. */
export type Point = ArrayLike<number>;

export const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-6;

/** Makes each mediator's merges in the order of their values: those above a half, and more if a limit asks. */
export function roundMerges(problem: Problem, limits: Constraints, program: Program, point: Point): Profile {
  const { maxSignals = Infinity, maxSpeakers = Infinity } = limits;
  const mergesOf = problem.knowledge.map((): { blocks: readonly number[]; value: number }[] => []);
  program.variables.forEach((variable, index) => {
    if (variable.role === "merge") mergesOf[variable.mediator].push({ ...variable, value: point[index] });
  });
  const isPublic = (mediator: number): boolean => limits.public?.includes(mediator) ?? false;
  const reports = problem.knowledge.map((known, mediator) => {
    if (isPublic(mediator)) return known;
    let groups = Array.from({ length: countParts(known) }, (_, block) => block);
    let signals = groups.length;
    for (const { blocks, value } of mergesOf[mediator].sort((a, b) => b.value - a.value)) {
      if (value <= 0.5 && signals <= maxSignals) break;
      const [kept, dropped] = blocks.map((block) => groups[block]);
      if (kept === dropped) continue;
      groups = groups.map((group) => (group === dropped ? kept : group));
      signals--;
    }
    return canonical(known.map((block) => groups[block]));
  });
  const weakestMerge = (mediator: number): number => mergesOf[mediator].at(-1)?.value ?? 1;
  const speakers = [...reports.keys()].filter((mediator) => !isPublic(mediator) && speaks(reports[mediator]));
  speakers.sort((a, b) => weakestMerge(a) - weakestMerge(b));
  for (const mediator of speakers.slice(maxSpeakers)) reports[mediator].fill(0);
  return reports;
}

/** Puts each atom into the slot that has most of it, and lets the slot's mediator set that part apart. */
export function roundSlots(problem: Problem, limits: Constraints, program: Program, point: Point): Profile {
  const slots = problem.weights.map((): Slot | undefined => undefined);
  const shares = problem.weights.map(() => 0);
  program.variables.forEach((variable, index) => {
    if (variable.role !== "put" || point[index] <= shares[variable.atom] + 1e-6) return;
    slots[variable.atom] = variable.slot;
    shares[variable.atom] = point[index];
  });
  const central = layoutOf(problem, limits)?.central;
  // An atom in no slot lowers no bid by joining one, and so costs no signal.
  const anySlot = slots.find((slot) => slot !== undefined);
  return problem.knowledge.map((_, mediator) =>
    canonical(
      slots.map((slot) => {
        if (mediator === central) return slot ?? anySlot;
        return slot?.mediator === mediator ? slot : undefined;
      }),
    ),
  );
}

/** How far two atoms share a part, from 0 to 1. */
export type Togetherness = (one: number, other: number) => number;

/** For a program that has parts. */
export function togethernessAt(atomCount: number, { variables }: Program, point: Point): Togetherness {
  const shared = new Float64Array((atomCount * (atomCount - 1)) / 2);
  variables.forEach((variable, index) => {
    if (variable.role !== "part" || point[index] === 0) return;
    const { atoms } = variable;
    for (const [a, b] of allPairs(atoms.length)) shared[pairIndex(atoms[a], atoms[b])] += point[index];
  });
  return (one, other) => shared[pairIndex(one, other)];
}

/** Whether the point says of every atom which part it is in. Its merges may still be fractions. */
export function isWholePoint({ variables }: Program, point: Point): boolean {
  return variables.every(({ role }, index) => (role !== "part" && role !== "put") || isWhole(point[index]));
}
