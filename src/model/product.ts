// The product formulation: a binary for every signal (a set of one mediator's blocks), and one for every
// choice of a signal from each mediator. A profile's point sets its own signals, and their combinations.
import type { SignalLimits } from "../core/profile.js";
import { secondPrice, sumBids } from "../core/revenue.js";
import { type Informed, addMergeVariables, informedMediators } from "./merges.js";
import { type Formulation, Program, allPairs, range } from "./program.js";

interface Signal {
  readonly variable: number;
  readonly holds: (block: number) => boolean;
  /** For each atom of the signal, the parts that hold the atom and use the signal. */
  readonly parts: Map<number, number[]>;
}

export const productFormulation: Formulation = {
  size({ weights, knowledge }) {
    const informed = informedMediators(knowledge);
    const partsOfAtom = informed.reduce((product, { blockCount }) => product * 2 ** (blockCount - 1), 1);
    const signals = informed.reduce(
      (sum, { blockCount }) => sum + blockCount ** 2 * 2 ** (blockCount - 2),
      0,
    );
    return weights.length * partsOfAtom * (informed.length + 1) + signals;
  },

  build({ weights, knowledge }, limits) {
    const program = new Program();
    const informed = informedMediators(knowledge);
    const signalsOf = informed.map((mediator) => addSignals(program, mediator, limits));
    const holding = weights.map((): number[] => []);

    // The limit on the size keeps the mediators, and so the depth, to a few dozen.
    const addParts = (atoms: number[], chosen: Signal[]): void => {
      if (atoms.length === 0) return;
      if (chosen.length < informed.length) {
        const { blocks } = informed[chosen.length];
        for (const signal of signalsOf[chosen.length]) {
          const held = atoms.filter((atom) => signal.holds(blocks[atom]));
          addParts(held, [...chosen, signal]);
        }
        return;
      }
      const part = program.addVariable({ role: "part", atoms }, secondPrice(sumBids(weights, atoms)));
      for (const atom of atoms) {
        holding[atom].push(part);
        for (const { parts } of chosen) parts.get(atom)?.push(part);
      }
    };
    addParts(range(weights.length), []);

    for (const parts of holding) program.require("cover", parts, [], "=", 1);
    for (const signal of signalsOf.flat())
      for (const parts of signal.parts.values()) program.require("link", parts, [signal.variable], "=", 0);

    const { maxSpeakers = Infinity } = limits;
    const silences = signalsOf.map((signals) => signals[signals.length - 1].variable);
    if (maxSpeakers < informed.length)
      program.require("speakers", [], silences, "<=", maxSpeakers - informed.length);
    return program;
  },
};

/** The signals partition the blocks. The last one holds them all: it is silence. */
function addSignals(program: Program, informed: Informed, { maxSignals = Infinity }: SignalLimits): Signal[] {
  const { mediator, blocks, blockCount } = informed;
  const signals = range(2 ** blockCount - 1).map((index): Signal => {
    const holds = (block: number): boolean => (((index + 1) >> block) & 1) === 1;
    const atoms = range(blocks.length).filter((atom) => holds(blocks[atom]));
    const variable = program.addVariable({
      role: "signal",
      mediator,
      blocks: range(blockCount).filter(holds),
    });
    return { variable, holds, parts: new Map(atoms.map((atom) => [atom, []])) };
  });
  const holdingAll = (...members: number[]): number[] =>
    signals.filter(({ holds }) => members.every(holds)).map(({ variable }) => variable);

  for (const block of range(blockCount)) program.require("report", holdingAll(block), [], "=", 1);
  if (maxSignals < blockCount) program.require("signals", holdingAll(), [], "<=", maxSignals);
  // Merges add nothing to the model, but branching on one halves the reports, while a signal barely dents them.
  const { merge } = addMergeVariables(program, informed);
  for (const [a, b] of allPairs(blockCount))
    program.require("merged", holdingAll(a, b), [merge(a, b)], "=", 0);
  return signals;
}
