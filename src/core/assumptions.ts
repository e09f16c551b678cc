// What sets a subproblem apart from the whole problem: facts that its profiles have, or lack.

/**
 * A fact is a statement about a profile, written as one number by `factOf`. Under "split" it says that the
 * profile makes one of a mediator's splits, and under "signal" that a set of its blocks is one of its signals.
 */
export type FactKind = "split" | "signal";

export interface Assumption {
  readonly kind: FactKind;
  /** At least one of these facts holds. Without the key, none has to. */
  readonly anyOf?: readonly number[];
  readonly noneOf: readonly number[];
}

/**
 * Cases that cover every profile, whatever the facts are: one for each list, in which that is the first list
 * with a fact that holds, and a last case in which none does.
 */
export interface Division {
  readonly kind: FactKind;
  readonly lists: readonly (readonly number[])[];
}

const FACTS_PER_MEDIATOR = 2 ** 30;

/** `index` is below 2^30. */
export function factOf(mediator: number, index: number): number {
  return mediator * FACTS_PER_MEDIATOR + index;
}

export function readFact(fact: number): { mediator: number; index: number } {
  return { mediator: Math.floor(fact / FACTS_PER_MEDIATOR), index: fact % FACTS_PER_MEDIATOR };
}

/** What case number `index` assumes. The last case has the number `lists.length`. */
export function caseOf({ kind, lists }: Division, index: number): Assumption {
  const noneOf = lists.slice(0, index).flat();
  return index < lists.length ? { kind, anyOf: lists[index], noneOf } : { kind, noneOf };
}
