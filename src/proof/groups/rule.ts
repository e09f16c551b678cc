// The rule "groups": one long mediator, whose blocks get prices, beside short ones, whose reports are searched.
import { CellGrid } from "../../bounds/cell-grid.js";
import { plainKernels } from "../../bounds/kernels.js";
import { Rounding } from "../../bounds/rounding.js";
import { fastKernels } from "../../bounds/vector-kernels.js";
import type { Constraints } from "../../core/constraints.js";
import { asList } from "../../core/document.js";
import { at } from "../../core/errors.js";
import type { Problem } from "../../core/problem.js";
import { speaks } from "../../core/profile.js";
import { ensure } from "../../core/rejection.js";
import { readShares } from "../mixed-rule.js";
import type { Claim, Proof } from "../rule.js";
import { CaseProof, type Spend } from "./case.js";
import { readCase } from "./pieces.js";

export const MAX_CASES = 100;

/** Every largest set of mediators that may speak, in lexicographic order, each with the public ones. Undefined if there are too many. */
export function speakerSets(
  { knowledge }: Problem,
  { maxSpeakers = Infinity, public: known = [] }: Constraints,
): number[][] | undefined {
  const informed = [...knowledge.keys()].filter((mediator) => speaks(knowledge[mediator]));
  const able = informed.filter((mediator) => !known.includes(mediator));
  if (maxSpeakers >= able.length) return [informed];
  let sets: number[][] = [[]];
  for (let left = maxSpeakers; left > 0 && sets.length <= MAX_CASES; left--) {
    const early = able.slice(0, able.length - left + 1);
    sets = sets.flatMap((set) =>
      early.filter((next) => next > (set.at(-1) ?? -1)).map((next) => [...set, next]),
    );
  }
  if (sets.length > MAX_CASES) return undefined;
  return sets.map((set) => informed.filter((mediator) => set.includes(mediator) || known.includes(mediator)));
}

/** With one list of short mediators, the limit on speakers is left aside. Otherwise each set of speakers has one. */
export class GroupsProof {
  readonly cases: readonly CaseProof[];
  readonly #shares: readonly number[];

  constructor(
    { problem, limits, plain }: Omit<Claim, "bound">,
    shares: readonly number[],
    shortLists: readonly (readonly number[])[],
    spend: Spend,
  ) {
    ensure(problem.weights.length > 0, "this rule needs an atom");
    const sets = speakerSets(problem, shortLists.length === 1 ? {} : limits);
    ensure(sets?.length === shortLists.length, "there is not one case for each set of speakers");
    const rounding = new Rounding(problem);
    this.#shares = Object.freeze([...readShares(problem, shares)]);
    const cases = shortLists.map((short, index) => {
      const long = sets[index].filter((mediator) => !short.includes(mediator));
      ensure(
        long.length + short.length === sets[index].length,
        "the short mediators are not distinct speakers",
      );
      const grid = new CellGrid(
        rounding,
        { short: [...short], long },
        limits.maxSignals ?? Infinity,
        limits.public,
      );
      return new CaseProof(grid, this.#shares, plain ? plainKernels : fastKernels(problem), spend);
    });
    this.cases = Object.freeze(cases);
  }

  get bound(): bigint {
    return this.cases.reduce((most, { bound }) => (bound > most ? bound : most), 0n);
  }

  get proof(): Proof {
    return { rule: "groups", shares: this.#shares, cases: this.cases.map(({ data }) => data) };
  }
}

const unmetered: Spend = () => undefined;

export function checkGroups(claim: Claim, proof: Readonly<Record<string, unknown>>): void {
  const cases = Array.from(asList(proof.cases, '"cases"'), (entry, index) =>
    at(`case ${index}`, () => readCase(entry)),
  );
  const shortLists = cases.map(({ short }) => short);
  const checked = new GroupsProof(claim, readShares(claim.problem, proof.shares), shortLists, unmetered);
  checked.cases.forEach((target, index) => {
    const { tables, lemmas, closings, steps } = cases[index];
    for (const cell of tables) target.addTable(cell);
    for (const lemma of lemmas) target.addLemma(lemma, unmetered);
    for (const closing of closings) target.addClosing(closing, unmetered);
    target.setSteps(steps);
  });
  ensure(checked.bound <= claim.bound, "the steps prove only a weaker bound");
}
