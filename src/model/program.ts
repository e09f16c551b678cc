// An integer program in exact numbers, tied to no solver. The checker, the engine and the exports share it.
import type { Constraints } from "../core/constraints.js";
import type { Problem } from "../core/problem.js";

/** In the pair formulation, a place for one part, which is paid the smaller of two bidders' bids. */
export interface Slot {
  /** The expert that sets the part apart. Without one, the part may hold any atoms. */
  readonly mediator: number | undefined;
  readonly bidders: readonly [number, number];
}

/** What it says that a variable is 1. Only a "price" is not binary: it is what its slot or part earns. */
export type Meaning =
  | { readonly role: "part"; readonly atoms: readonly number[] }
  | { readonly role: "merge"; readonly mediator: number; readonly blocks: readonly [number, number] }
  | { readonly role: "signal"; readonly mediator: number; readonly blocks: readonly number[] }
  | { readonly role: "first"; readonly mediator: number; readonly block: number }
  | { readonly role: "speaks"; readonly mediator: number }
  | { readonly role: "put"; readonly slot: Slot; readonly atom: number }
  | { readonly role: "used"; readonly slot: Slot }
  | { readonly role: "price"; readonly slot: Slot }
  // In the compact formulation, a part is named by its first atom.
  | { readonly role: "member"; readonly first: number; readonly atom: number }
  | { readonly role: "top"; readonly first: number; readonly bidder: number }
  | { readonly role: "price"; readonly first: number };

/** A whole number from 0 to `upper`, each unit of which adds `gain` to the objective. */
export type Variable = Meaning & { readonly gain: bigint; readonly upper: bigint };

/** The sum of the coefficients times the variables is at most `limit`. No variable is listed twice. */
export interface Inequality {
  readonly variables: readonly number[];
  readonly coefficients: readonly bigint[];
  readonly limit: bigint;
}

export interface Row extends Inequality {
  /** The family of rows that it belongs to, for people. */
  readonly kind: string;
  /** The sum must equal the limit. */
  readonly equal: boolean;
}

/** Maximise the gains, subject to the rows. */
export class Program {
  readonly variables: Variable[] = [];
  readonly rows: Row[] = [];
  /** For each variable, the rows that hold it. */
  readonly rowsOf: number[][] = [];
  entryCount = 0;

  addVariable(meaning: Meaning, gain = 0n, upper = 1n): number {
    this.rowsOf.push([]);
    return this.variables.push({ gain, upper, ...meaning }) - 1;
  }

  addRow(row: Row): void {
    for (const variable of row.variables) this.rowsOf[variable].push(this.rows.length);
    this.rows.push(row);
    this.entryCount += row.variables.length;
  }

  /** Requires: the sum of `plus`, less the sum of `minus`, is at most (or equals) `limit`. */
  require(
    kind: string,
    plus: readonly number[],
    minus: readonly number[],
    relation: "<=" | "=",
    limit: number,
  ): void {
    const variables = plus.concat(minus);
    const coefficients = variables.map((_, place) => (place < plus.length ? 1n : -1n));
    this.addRow({ kind, variables, coefficients, limit: BigInt(limit), equal: relation === "=" });
  }
}

/**
 * A way to write a problem as a program. Bounds rest on one promise: for every profile that meets the
 * constraints, some point of the program has an objective of at least the profile's revenue.
 */
export interface Formulation {
  /** Whether it takes constraints other than the limits. */
  readonly takesConditions?: true;
  /** Why it cannot express the problem, if so. */
  misfit?(problem: Problem, limits: Constraints): string | undefined;
  /** About how many entries the rows would have, or Infinity. It answers fast, whatever the problem. */
  size(problem: Problem, limits: Constraints): number;
  build(problem: Problem, limits: Constraints): Program;
}

/** No larger program is built, so that a short certificate cannot exhaust the checker's memory. */
export const MAX_ENTRIES = 5_000_000;

export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

/** Every [a, b] with a < b < count, in the order of b and then of a. */
export function allPairs(count: number): [number, number][] {
  return range(count).flatMap((second) => range(second).map((first): [number, number] => [first, second]));
}

/** The place of two different numbers in `allPairs`. */
export function pairIndex(one: number, other: number): number {
  const second = Math.max(one, other);
  return (second * (second - 1)) / 2 + Math.min(one, other);
}
