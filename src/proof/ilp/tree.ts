// A branching proof that a program has no point whose objective reaches a target.
import { asList, asObject, asWholeNumber } from "../../core/document.js";
import { InputError } from "../../core/errors.js";
import { Box } from "./box.js";
import type { Inequality, Program } from "../../model/program.js";
import { ensure } from "../../core/rejection.js";
import { asInteger } from "../rule.js";

/** `objective` times "the objective reaches the target", plus each of the rows times its multiplier. */
export interface Combination {
  readonly objective: bigint;
  readonly rows: readonly number[];
  readonly times: readonly bigint[];
}

/**
 * A tree is a list of steps in preorder. A number branches on that binary: the tree for 0 follows, and then
 * the tree for 1. A combination is applied, and the same tree goes on. "closed" ends a tree.
 */
export type Step = number | Combination | "closed";

/** The inequality that a combination adds up to. With `objective` and `times` of the right signs, it is valid. */
export function combine(
  program: Program,
  target: bigint,
  { objective, rows, times }: Combination,
): Inequality {
  const sums = program.variables.map(({ gain }) => -objective * gain);
  let limit = -objective * target;
  rows.forEach((index, term) => {
    const { variables, coefficients, limit: rowLimit } = program.rows[index];
    const multiplier = times[term];
    for (let place = 0; place < variables.length; place++)
      sums[variables[place]] += multiplier * coefficients[place];
    limit += multiplier * rowLimit;
  });
  return { variables: sums.map((_, variable) => variable), coefficients: sums, limit };
}

/** `maxMultiplier` keeps a hostile proof from filling the memory with long numbers. */
export function checkTree(program: Program, target: bigint, input: unknown, maxMultiplier: bigint): void {
  const box = new Box(program);
  box.applyRows();
  const waiting: { variable: number; trailLength: number; empty: boolean }[] = [];
  let finished = false;
  for (const entry of asList(input, "a tree")) {
    const step = readStep(entry);
    ensure(!finished, "a tree goes on after its last branch is closed");
    if (typeof step === "number") {
      ensure(step < program.variables.length && box.isBinary(step), "a branch is not on a binary variable");
      ensure(waiting.length < program.variables.length, "a tree is deeper than there are variables");
      waiting.push({ variable: step, trailLength: box.trail.length, empty: box.empty });
      box.assume(step, 0);
    } else if (step === "closed") {
      ensure(box.empty, "a branch is closed, but nothing has ruled it out");
      const next = waiting.pop();
      finished = next === undefined;
      if (next === undefined) continue;
      box.undo(next.trailLength, next.empty);
      box.assume(next.variable, 1);
    } else {
      checkMultipliers(program, step, maxMultiplier);
      if (!box.empty) box.apply(combine(program, target, step));
    }
  }
  ensure(finished, "a branch of a tree is missing");
}

function checkMultipliers(program: Program, { objective, rows, times }: Combination, most: bigint): void {
  ensure(objective >= 0n, "the objective has a negative multiplier");
  ensure(
    [objective, ...times].every((multiplier) => multiplier <= most && -multiplier <= most),
    "a multiplier is far longer than the weights",
  );
  rows.forEach((row, term) => {
    ensure(row < program.rows.length, "a combination uses a row that the program does not have");
    ensure(term === 0 || rows[term - 1] < row, "the rows of a combination are not in rising order");
    ensure(times[term] >= 0n || program.rows[row].equal, "an inequality has a negative multiplier");
  });
}

export function readStep(entry: unknown): Step {
  if (entry === "closed") return entry;
  if (typeof entry === "number") return asWholeNumber(entry, "the variable of a branch");
  const step = asObject(entry, "a step of a tree", ["objective", "rows", "times"]);
  const rows = Array.from(asList(step.rows, 'the "rows" of a step'), (row) => asWholeNumber(row, "a row"));
  const times = Array.from(asList(step.times, 'the "times" of a step'), (time) =>
    asInteger(time, "a multiplier"),
  );
  if (rows.length !== times.length) throw new InputError('a step has not as many "times" as "rows"');
  return { objective: asInteger(step.objective, 'the "objective" of a step'), rows, times };
}
