// Cuts from conflicts: pairs of atoms that no profile within the limits keeps together and apart as listed.
import type { Constraints } from "../../core/constraints.js";
import type { Problem } from "../../core/problem.js";
import { addProfiles, mergesJoining } from "../../model/merges.js";
import { Program, type Row } from "../../model/program.js";

export type AtomPair = readonly [number, number];

export interface Conflict {
  readonly together: readonly AtomPair[];
  readonly apart: readonly AtomPair[];
}

/** Its points are the profiles that meet all the conditions. A cut's reason is a tree that shows it has none. */
export function conflictProgram({ knowledge }: Problem, limits: Constraints, conflict: Conflict): Program {
  const program = new Program();
  const all = addProfiles(program, knowledge, limits);
  for (const [one, other] of conflict.together) {
    const merges = mergesJoining(all, one, other);
    program.require("together", merges, [], "=", merges.length);
  }
  for (const [one, other] of conflict.apart) {
    const merges = mergesJoining(all, one, other);
    program.require("apart", merges, [], "<=", merges.length - 1);
  }
  return program;
}

/**
 * Some condition fails. The "part" variables that hold both atoms of a pair add up to 1 if the pair is
 * together and to 0 if not, so this is valid only in a program that has such a variable for every part.
 */
export function cutRow(program: Program, { together, apart }: Conflict): Row {
  const variables: number[] = [];
  const coefficients: bigint[] = [];
  program.variables.forEach((variable, index) => {
    if (variable.role !== "part") return;
    const { atoms } = variable;
    const inside = ([one, other]: AtomPair): boolean => atoms.includes(one) && atoms.includes(other);
    const coefficient = together.filter(inside).length - apart.filter(inside).length;
    if (coefficient === 0) return;
    variables.push(index);
    coefficients.push(BigInt(coefficient));
  });
  return { kind: "cut", variables, coefficients, limit: BigInt(together.length - 1), equal: false };
}
