// One mediator's report as variables and clauses. Only the blocks that the conditions touch appear, and
// only the clauses that can matter to them. docs/proofs.md proves that nothing is lost.
import { type Labels, canonical } from "../core/partition.js";
import { LabelledGraph } from "./labelled-graph.js";
import type { Condition, Pair } from "./conditions.js";
import type { Formula, Literal } from "./formula.js";
import type { Model } from "./solver.js";

export class ReportEncoding {
  /** For pairs of blocks, the variable "the report merges them". */
  readonly merges = new LabelledGraph<Literal>();
  /** For each block, the variables "it may get signal s". Empty unless the limit on signals can bind. */
  readonly signals = new Map<number, Literal[]>();
  /** The variable "the mediator speaks". Undefined unless the speakers are counted. */
  speaks: Literal | undefined;
  /** The part of `merges` that conditions of each kind ask about. */
  readonly #asked = { together: new LabelledGraph<Literal>(), apart: new LabelledGraph<Literal>() };

  constructor(
    private readonly formula: Formula,
    private readonly blocks: Labels,
  ) {}

  /** The variable "the condition's two elements get one signal", or undefined if they share a block. */
  ask({ kind, pair }: Condition): Literal | undefined {
    const ends: Pair = [this.blocks[pair[0]], this.blocks[pair[1]]];
    if (ends[0] === ends[1]) return undefined;
    const merged = this.#merged(...ends);
    this.#asked[kind].link(ends, merged);
    return merged;
  }

  /** Merges spread along the pairs asked together, starting from one end of each pair asked apart. */
  addTransitivity(): void {
    const { together, apart } = this.#asked;
    const sources = new Set<number>();
    for (const [first, second] of apart.edges) if (!sources.has(second)) sources.add(first);
    for (const source of sources) {
      for (const block of together.reach(source).keys()) {
        if (block === source) continue;
        const soFar = this.#merged(source, block);
        for (const [next, step] of together.edgesAt(block)) {
          if (next !== source) this.formula.add([-soFar, -step, this.#merged(source, next)]);
        }
      }
    }
  }

  /** Colours the blocks. Signals can be renamed, so the i-th block needs none but the first i. */
  limitSignals(maxSignals: number): void {
    const { formula, signals } = this;
    const { together, apart } = this.#asked;
    if (this.merges.nodes.length <= maxSignals) return;
    // A clique comes first, as that leaves the solver no renaming of its signals to try.
    for (const block of new Set([...apart.greedyClique(maxSignals), ...this.merges.nodes])) {
      const choices = formula.newVariables(Math.min(signals.size + 1, maxSignals));
      signals.set(block, choices);
      formula.add(choices);
    }
    const choicesOf = (block: number): Literal[] => signals.get(block) ?? [];
    for (const block of together.nodes) {
      for (const [other, merged] of together.edgesAt(block)) {
        choicesOf(block).forEach((has, signal) =>
          formula.add([-merged, -has, ...choicesOf(other).slice(signal, signal + 1)]),
        );
      }
    }
    for (const [block, other, merged] of apart.edges) {
      choicesOf(block)
        .slice(0, choicesOf(other).length)
        .forEach((has, signal) => formula.add([-has, -choicesOf(other)[signal], merged]));
    }
  }

  /** Returns a variable that must hold if the report separates any pair asked apart. */
  trackSpeech(): Literal {
    const speaks = (this.speaks = this.formula.newVariable());
    for (const [, , merged] of this.#asked.apart.edges) this.formula.add([merged, speaks]);
    return speaks;
  }

  /** The report that a model of all the conditions stands for. Untouched blocks get the first signal. */
  read(model: Model): Labels {
    if (this.speaks !== undefined && !model[this.speaks]) return new Int32Array(this.blocks.length);
    const signalOf = this.#asked.together.components(this.merges.nodes);
    for (const [block, choices] of this.signals) {
      const lowest = choices.findIndex((choice) => model[choice]);
      signalOf.set(block, lowest);
    }
    return canonical(this.blocks.map((block) => signalOf.get(block) ?? 0));
  }

  #merged(first: number, second: number): Literal {
    const merged = this.merges.edgesAt(first).get(second) ?? this.formula.newVariable();
    this.merges.link([first, second], merged);
    return merged;
  }
}
