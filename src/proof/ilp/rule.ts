// The rule "ilp": the checker builds the integer program itself, adds the cuts whose reasons hold, and
// follows a tree that shows that no point earns a unit more than the bound.
import { asList, asObject, asText, asWholeNumber } from "../../core/document.js";
import { InputError, quote } from "../../core/errors.js";
import type { Problem } from "../../core/problem.js";
import { type AtomPair, conflictProgram, cutRow } from "./cut.js";
import { checkTree } from "./tree.js";
import { FORMULATIONS, FORMULATION_NAMES, assess, weightBits } from "../../model/formulations.js";
import { MAX_ENTRIES, type Program } from "../../model/program.js";
import { ensure } from "../../core/rejection.js";
import type { Claim } from "../rule.js";

// A cut is short to write and long to build, so these limits keep a hostile proof from exhausting the checker.
const MAX_CUTS = 1_000;
export const MAX_CONFLICT_PAIRS = 100;

export function hasRoomForCut(program: Program, cutsSoFar: number): boolean {
  return cutsSoFar < MAX_CUTS && program.entryCount <= 2 * MAX_ENTRIES;
}

export function checkIlp({ problem, limits, bound }: Claim, input: Readonly<Record<string, unknown>>): void {
  const proof = asObject(input, "the proof", ["rule", "formulation", "cuts", "tree"]);
  const written = asText(proof.formulation, 'the proof\'s "formulation"');
  const name = FORMULATION_NAMES.find((known) => known === written);
  if (!name) throw new InputError(`unknown formulation ${quote(written)}`);
  const cuts = asList(proof.cuts, 'the proof\'s "cuts"');
  const tree = asList(proof.tree, 'the proof\'s "tree"');

  const size = assess(name, problem, limits);
  ensure(typeof size === "number", `the ${name} formulation does not fit the instance: ${size}`);
  const program = FORMULATIONS[name].build(problem, limits);
  const maxMultiplier = 1n << BigInt(2 * weightBits(problem) + 256);

  for (const [cutsSoFar, entry] of cuts.entries()) {
    const cut = asObject(entry, "a cut", ["together", "apart", "reason"]);
    const conflict = { together: readPairs(cut.together, problem), apart: readPairs(cut.apart, problem) };
    ensure(name === "bundle" || name === "product", `the ${name} formulation takes no cuts`);
    ensure(hasRoomForCut(program, cutsSoFar), "there are too many cuts");
    // That program has no objective, so each of its points reaches the target 0.
    checkTree(conflictProgram(problem, limits, conflict), 0n, cut.reason, maxMultiplier);
    program.addRow(cutRow(program, conflict));
  }
  checkTree(program, bound + 1n, tree, maxMultiplier);
}

function readPairs(input: unknown, { weights }: Problem): AtomPair[] {
  const pairs = asList(input, "the pairs of a cut");
  ensure(pairs.length <= MAX_CONFLICT_PAIRS, "a cut has too many pairs");
  return Array.from(pairs, (entry) => {
    const pair = asList(entry, "a pair of atoms");
    if (pair.length !== 2) throw new InputError(`a pair of atoms has ${pair.length} members`);
    const [one, other] = [asWholeNumber(pair[0], "an atom"), asWholeNumber(pair[1], "an atom")];
    ensure(Math.max(one, other) < weights.length, "a cut names an atom that the instance does not have");
    return [one, other];
  });
}
