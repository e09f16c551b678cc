// From a profile to its point in a program: the promise that every formulation makes, written out.
import { listParts, refine } from "../../core/partition.js";
import type { Problem } from "../../core/problem.js";
import { type Profile, type SignalLimits, speaks } from "../../core/profile.js";
import { sumBids, topPair } from "../../core/revenue.js";
import { Box, FREE } from "../../proof/ilp/box.js";
import { layoutOf } from "../../model/pair.js";
import { type Meaning, type Program, type Slot, range } from "../../model/program.js";
import { tightestRow } from "./branching.js";

/** A value for each variable that satisfies every row, with an objective of at least the profile's revenue. */
export function witness(
  problem: Problem,
  limits: SignalLimits,
  program: Program,
  profile: Profile,
): bigint[] {
  const parts = listParts(refine(problem.weights.length, profile));
  const holds = meaningsUnder(problem, limits, profile, parts);
  const box = new Box(program);
  box.applyRows();
  // The product formulation has many variables for one part, and the signals rule out all but one.
  for (const partsTurn of [false, true]) {
    program.variables.forEach((variable, index) => {
      if (box.isBinary(index) && (variable.role === "part") === partsTurn && box.values[index] === FREE)
        box.assume(index, holds(variable) ? 1 : 0);
    });
  }
  if (box.empty) throw new Error("a profile has no point in the program");
  return program.variables.map((_, index) => {
    if (box.isBinary(index)) return BigInt(box.values[index]);
    const [slack, { upper }] = [box.slack(program.rows[tightestRow(box, index)]), program.variables[index]];
    return slack < upper ? slack : upper;
  });
}

function meaningsUnder(
  problem: Problem,
  limits: SignalLimits,
  profile: Profile,
  parts: number[][],
): (meaning: Meaning) => boolean {
  const signalsOf = problem.knowledge.map((blocks, mediator) =>
    listParts(blocks).map(([atom]) => profile[mediator][atom]),
  );
  const partKeys = new Set(parts.map(String));
  const slotKeys = slotsOfAtoms(problem, limits, profile, parts).map(slotKey);
  const partAt = (first: number): number[] => parts.find(([atom]) => atom === first) ?? [];
  return (meaning) => {
    switch (meaning.role) {
      case "part":
        return partKeys.has(String(meaning.atoms));
      case "merge":
        return new Set(meaning.blocks.map((block) => signalsOf[meaning.mediator][block])).size === 1;
      case "signal": {
        const signals = signalsOf[meaning.mediator];
        const chosen = signals[meaning.blocks[0]];
        return signals.every((signal, block) => (signal === chosen) === meaning.blocks.includes(block));
      }
      case "first": {
        const signals = signalsOf[meaning.mediator];
        return signals.indexOf(signals[meaning.block]) === meaning.block;
      }
      case "speaks":
        return speaks(profile[meaning.mediator]);
      case "put":
        return slotKeys[meaning.atom] === slotKey(meaning.slot);
      case "used":
        return slotKeys.includes(slotKey(meaning.slot));
      case "member":
        return partAt(meaning.first).includes(meaning.atom);
      case "top":
        return topPair(sumBids(problem.weights, partAt(meaning.first))).includes(meaning.bidder);
      case "price":
        return false;
    }
  };
}

const slotKey = ({ mediator, bidders }: Slot): string => `${mediator} ${bidders}`;

function slotsOfAtoms(problem: Problem, limits: SignalLimits, profile: Profile, parts: number[][]): Slot[] {
  const fields = layoutOf(problem, limits)?.fields.filter(({ mediator }) => speaks(profile[mediator]));
  const slots: Slot[] = [];
  for (const part of parts) {
    const bids = sumBids(problem.weights, part);
    const [first, second = 1] = range(bids.length).sort((a, b) => Math.sign(Number(bids[b] - bids[a])));
    const mediator = fields?.find(({ atoms }) => part.every((atom) => atoms.includes(atom)))?.mediator;
    for (const atom of part)
      slots[atom] = { mediator, bidders: [Math.min(first, second), Math.max(first, second)] };
  }
  return slots;
}
