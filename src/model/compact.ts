// The compact formulation, of polynomial size. A part is named by its first atom, and two bidders are chosen whose
// bids hold its price down. A profile's point sets its merges, each atom's part, and the top two bidders of each part.
// The choice of bidders needs a large constant in each row, so the relaxation is weak.
import type { LeastMass } from "../core/constraints.js";
import type { Problem } from "../core/problem.js";
import { secondPrice, sumBids, topPair } from "../core/revenue.js";
import { addProfiles, informedMediators, mergesJoining, profilesSize } from "./merges.js";
import { type Formulation, Program, range } from "./program.js";

/** The atoms that may be in one part, beginning with the first, and the variables that put them there. */
interface Members {
  readonly atoms: readonly number[];
  readonly variables: readonly number[];
}

export const compactFormulation: Formulation = {
  takesConditions: true,

  size({ weights, knowledge, bidderCount }, { minShare }) {
    const places = (weights.length * (weights.length + 1)) / 2;
    const massless = minShare?.masses.filter((mass) => mass === 0n).length ?? 0;
    const perPlace = 6 + 3 * informedMediators(knowledge).length + 2 * bidderCount;
    return profilesSize(knowledge) + places * (perPlace + 2 * massless) + 4 * weights.length * bidderCount;
  },

  build(problem, limits) {
    const { weights, knowledge } = problem;
    const program = new Program();
    const all = addProfiles(program, knowledge, limits);
    const placesOf = weights.map((): number[] => []);
    for (const first of weights.keys()) {
      const atoms = range(weights.length).slice(first);
      const variables = atoms.map((atom) => program.addVariable({ role: "member", first, atom }));
      const [isFirst] = variables;
      atoms.forEach((atom, place) => {
        const member = variables[place];
        placesOf[atom].push(member);
        if (atom === first) return;
        const merges = mergesJoining(all, first, atom);
        for (const needed of [isFirst, ...merges]) program.require("link", [member], [needed], "<=", 0);
        program.require("together", [isFirst, ...merges], [member], "<=", merges.length);
      });
      addPrice(program, problem, { atoms, variables });
      if (limits.minShare) requireMass(program, limits.minShare, { atoms, variables });
    }
    for (const places of placesOf) program.require("cover", places, [], "=", 1);
    return program;
  },
};

const capped = (value: bigint, most: bigint): bigint => (value < most ? value : most);

function addPrice(program: Program, { weights, bidderCount }: Problem, { atoms, variables }: Members): void {
  const ceiling = secondPrice(sumBids(weights, atoms));
  if (ceiling === 0n) return;
  const [first] = atoms;
  const price = program.addVariable({ role: "price", first }, 1n, ceiling);
  /** The price is at most the sum of these weights over the part, unless `isChosen` is there and is 0. */
  const holdDown = (weightOf: (atom: number) => bigint, isChosen?: number): void => {
    const places = range(atoms.length).filter((place) => weightOf(atoms[place]) > 0n);
    const switches = isChosen === undefined ? [] : [isChosen];
    program.addRow({
      kind: "bid",
      variables: [price, ...switches, ...places.map((place) => variables[place])],
      coefficients: [
        1n,
        ...switches.map(() => ceiling),
        ...places.map((place) => -capped(weightOf(atoms[place]), ceiling)),
      ],
      limit: isChosen === undefined ? 0n : ceiling,
      equal: false,
    });
  };
  const tops = weights.map((row, atom) => (atom < first ? [] : topPair(row)));
  const chosen = range(bidderCount).map((bidder) => {
    const isChosen = program.addVariable({ role: "top", first, bidder });
    holdDown((atom) => weights[atom][bidder], isChosen);
    // One of the top two is not this bidder. The row is implied at whole points, and bounds the relaxation.
    holdDown((atom) => weights[atom][tops[atom][Number(tops[atom][0] === bidder)]]);
    return isChosen;
  });
  program.require("pair", chosen, [], "=", 2);
}

/** A part that holds an atom with mass has the least mass. If its first atom has mass, one row says it all. */
function requireMass(program: Program, { masses, least }: LeastMass, { atoms, variables }: Members): void {
  const places = range(atoms.length).filter((place) => masses[atoms[place]] > 0n);
  for (const held of places[0] === 0 ? [0] : places) {
    if (masses[atoms[held]] >= least) continue;
    program.addRow({
      kind: "share",
      variables: places.map((place) => variables[place]),
      coefficients: places.map(
        (place) => (place === held ? least : 0n) - capped(masses[atoms[place]], least),
      ),
      limit: 0n,
      equal: false,
    });
  }
}
