// The reason for a cut. The SAT solver's word is no proof, so its conflict is refuted once more, by branching.
import { Box, FREE } from "../../proof/ilp/box.js";
import type { Step } from "../../proof/ilp/tree.js";
import type { Program } from "../../model/program.js";
import { freeBinaries } from "./branching.js";

/** The programs are exact without cuts, so a conflict with a longer reason is simply let go. */
const MAX_STEPS = 2_000;

/** A tree that shows that the program has no point. Undefined if it has one, or if the tree grows too long. */
export function findReason(program: Program): Step[] | undefined {
  const box = new Box(program);
  box.applyRows();
  const steps: Step[] = [];
  const waiting: { variable: number; trailLength: number }[] = [];
  while (steps.length < MAX_STEPS) {
    if (box.empty) {
      steps.push("closed");
      const next = waiting.pop();
      if (!next) return steps;
      box.undo(next.trailLength);
      box.assume(next.variable, 1);
    } else {
      const variable = nextVariable(box);
      if (variable === undefined) return undefined;
      steps.push(variable);
      waiting.push({ variable, trailLength: box.trail.length });
      box.assume(variable, 0);
    }
  }
  return undefined;
}

/** A merge of the pair that is not yet apart and has the fewest mediators left to separate it. */
function nextVariable(box: Box): number | undefined {
  let fewest = freeBinaries(box);
  for (const row of box.program.rows) {
    if (row.kind !== "apart" || box.slack(row, -1) <= 0n) continue;
    const choices = row.variables.filter((variable) => box.values[variable] === FREE);
    if (choices.length < fewest.length) fewest = choices;
  }
  return fewest.at(0);
}
