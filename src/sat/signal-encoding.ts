// Whole reports as a formula: a variable for each block and signal. Ranges and the least share concern every block,
// so they cannot use the sparse encoding of merges.
import type { Constraints, LeastMass } from "../core/constraints.js";
import { type Labels, canonical, countParts } from "../core/partition.js";
import type { Profile } from "../core/profile.js";
import { atMost } from "./cardinality.js";
import { Formula, type Literal } from "./formula.js";
import type { Model } from "./solver.js";
import { weighAtLeast } from "./weighted-sum.js";

interface Choices {
  /** By atom. For a mediator with ranges, blocks are numbered by position. */
  readonly blocks: Int32Array;
  /** By block, the variables "it gets signal s". */
  readonly signals: readonly Literal[][];
  readonly merges: Map<number, Literal>;
}

export class SignalEncoding {
  readonly formula = new Formula();
  /** Undefined for a public mediator. */
  readonly #choices: readonly (Choices | undefined)[];

  /** `cells` is the joint partition of the public mediators. The `exempt` count towards neither limit. */
  constructor(
    private readonly knowledge: readonly Labels[],
    private readonly cells: Labels,
    constraints: Constraints,
    exempt: readonly number[],
  ) {
    const { maxSignals = Infinity, maxSpeakers = Infinity, ranges = [], apart = [] } = constraints;
    const open = apart.filter(([one, other]) => cells[one] === cells[other]);
    const speakers: Literal[] = [];
    this.#choices = knowledge.map((blocks, mediator) => {
      if (constraints.public?.includes(mediator)) return undefined;
      const positions = ranges.find((entry) => entry.mediator === mediator)?.positions;
      // Merging signals breaks no condition but "apart", so a mediator needs one signal more than there are pairs.
      const most = Math.min(open.length + 1, exempt.includes(mediator) ? Infinity : maxSignals);
      const signals = this.#addSignals(countParts(blocks), most, positions !== undefined);
      if (!exempt.includes(mediator)) {
        const speaks = this.formula.newVariable();
        for (const [first] of signals) this.formula.add([first, speaks]);
        speakers.push(speaks);
      }
      return { blocks: positions ?? blocks, signals, merges: new Map() };
    });
    atMost(this.formula, speakers, maxSpeakers);
    for (const [one, other] of open)
      this.formula.add(this.#mergesJoining(one, other).map((merged) => -merged));
  }

  /** Requires the part of this atom to have the least mass. */
  requireMass(atom: number, { masses, least }: LeastMass): void {
    const terms = masses.flatMap((mass, other): [Literal, bigint][] => {
      if (other === atom || mass === 0n || this.cells[other] !== this.cells[atom]) return [];
      const isShared = this.formula.newVariable();
      for (const merged of this.#mergesJoining(atom, other)) this.formula.add([-isShared, merged]);
      return [[isShared, mass]];
    });
    weighAtLeast(this.formula, terms, least - masses[atom]);
  }

  /** The variables "the atom's block gets signal s". A public mediator has none. */
  signalsOf(mediator: number, atom: number): readonly Literal[] {
    const choices = this.#choices[mediator];
    return choices?.signals[choices.blocks[atom]] ?? [];
  }

  read(model: Model): Profile {
    return this.#choices.map((choices, mediator) => {
      if (!choices) return this.knowledge[mediator];
      const signalOf = choices.signals.map((literals) => literals.findIndex((literal) => model[literal]));
      return canonical(choices.blocks.map((block) => signalOf[block]));
    });
  }

  /** Signals can be renamed, so the i-th block needs none but the first i. */
  #addSignals(blockCount: number, most: number, isInRuns: boolean): Literal[][] {
    const { formula } = this;
    const signals = Array.from({ length: blockCount }, (_, block) =>
      formula.newVariables(Math.min(block + 1, most)),
    );
    signals.forEach((literals, block) => {
      formula.add(literals);
      atMost(formula, literals, 1);
      if (!isInRuns || block === 0) return;
      signals[block - 1].forEach((before, signal) =>
        formula.add([-before, ...literals.slice(signal, signal + 2)]),
      );
    });
    return signals;
  }

  #mergesJoining(one: number, other: number): Literal[] {
    return this.#choices.flatMap((choices) => {
      if (!choices || choices.blocks[one] === choices.blocks[other]) return [];
      const { blocks, signals, merges } = choices;
      const [low, high] = [Math.min(blocks[one], blocks[other]), Math.max(blocks[one], blocks[other])];
      const key = low * signals.length + high;
      const known = merges.get(key);
      if (known) return known;
      const merged = this.formula.newVariable();
      merges.set(key, merged);
      signals[low].forEach((has, signal) => {
        this.formula.add([-has, -signals[high][signal], merged]);
        this.formula.add([-has, -merged, signals[high][signal]]);
      });
      return merged;
    });
  }
}
