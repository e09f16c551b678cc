// The pair formulation, for local experts. A part earns the smaller bid of its top two bidders, and parts
// with the same two earn no less when merged, so one slot for each field and pair of bidders is enough.
// A profile's point puts each part into the slot of its top pair, in a speaker's field that holds it. At
// most one part lies in no such field, and it goes to a slot that is open to all atoms.
import { expertFields } from "../core/experts.js";
import type { Problem } from "../core/problem.js";
import type { SignalLimits } from "../core/profile.js";
import { informedMediators } from "./merges.js";
import { type Formulation, Program, type Slot, allPairs, range } from "./program.js";

export interface Layout {
  readonly fields: readonly { readonly mediator: number; readonly atoms: readonly number[] }[];
  /** How many of the slots that are open to all atoms may be used. */
  readonly openSlots: number;
  /** The mediator that tells the open slots apart, if one does. */
  readonly central?: number;
}

/** Undefined when the formulation does not apply. */
export function layoutOf({ weights, knowledge }: Problem, limits: SignalLimits): Layout | undefined {
  const { maxSignals = Infinity, maxSpeakers = Infinity } = limits;
  const informed = informedMediators(knowledge);
  if (informed.length === 0 || maxSpeakers === 0 || maxSignals === 1) return { fields: [], openSlots: 1 };
  const central = informed.find(({ blockCount }) => blockCount === weights.length)?.mediator;
  if (central !== undefined && (informed.length === 1 || maxSignals >= weights.length))
    return { fields: [], openSlots: maxSignals, central };
  const fields = expertFields(informed.map(({ blocks }) => blocks));
  if (!fields || informed.some(({ blockCount }) => blockCount > maxSignals)) return undefined;
  return {
    fields: informed.map(({ mediator }, place) => ({ mediator, atoms: fields[place] })),
    openSlots: 1,
  };
}

/** A lone bidder is paired with one who bids nothing. */
const pairedBidders = ({ bidderCount }: Problem): number => Math.max(2, bidderCount);

export const pairFormulation: Formulation = {
  misfit(problem, limits) {
    if (layoutOf(problem, limits)) return undefined;
    return layoutOf(problem, {})
      ? "it takes a limit on signals only for a single mediator"
      : "it needs local experts, or a mediator who knows everything";
  },

  size(problem, limits) {
    const fields = layoutOf(problem, limits)?.fields ?? [];
    const places = fields.reduce((sum, { atoms }) => sum + atoms.length, problem.weights.length + 1);
    return 2.5 * places * pairedBidders(problem) * (pairedBidders(problem) - 1);
  },

  build(problem, limits) {
    const layout = layoutOf(problem, limits);
    if (!layout) throw new RangeError("the pair formulation does not apply");
    const { fields, openSlots } = layout;
    const { maxSpeakers = Infinity } = limits;
    const program = new Program();
    const pairs = allPairs(pairedBidders(problem));
    const everyAtom = range(problem.weights.length);
    const placesOf = everyAtom.map((): number[] => []);

    const used: number[] = [];
    for (const bidders of pairs) {
      const slot = { mediator: undefined, bidders };
      const puts = addSlot(program, problem, slot, everyAtom, placesOf);
      if (openSlots >= pairs.length || puts.length === 0) continue;
      const isUsed = program.addVariable({ role: "used", slot });
      for (const put of puts) program.require("uses", [put], [isUsed], "<=", 0);
      used.push(isUsed);
    }
    if (used.length > 0) program.require("slots", used, [], "<=", Math.min(openSlots, used.length));

    const speakers: number[] = [];
    for (const { mediator, atoms } of fields) {
      const before = atoms.map((atom) => placesOf[atom].length);
      for (const bidders of pairs) addSlot(program, problem, { mediator, bidders }, atoms, placesOf);
      if (maxSpeakers >= fields.length) continue;
      const speaks = program.addVariable({ role: "speaks", mediator });
      atoms.forEach((atom, place) => {
        program.require("silent", placesOf[atom].slice(before[place]), [speaks], "<=", 0);
      });
      speakers.push(speaks);
    }
    if (speakers.length > 0) program.require("speakers", speakers, [], "<=", maxSpeakers);

    for (const puts of placesOf) if (puts.length > 0) program.require("once", puts, [], "<=", 1);
    return program;
  },
};

/** Leaves out the atoms that neither bidder values, and the whole slot if it can earn nothing. */
function addSlot(
  program: Program,
  { weights }: Problem,
  slot: Slot,
  field: readonly number[],
  placesOf: number[][],
): number[] {
  const atoms = field.filter((atom) => slot.bidders.some((bidder) => weights[atom][bidder] > 0n));
  const bids = slot.bidders.map((bidder) => atoms.map((atom) => weights[atom][bidder] ?? 0n));
  const [one, other] = bids.map((bid) => bid.reduce((sum, weight) => sum + weight, 0n));
  if (one === 0n || other === 0n) return [];

  const ceiling = one < other ? one : other;
  const price = program.addVariable({ role: "price", slot }, 1n, ceiling);
  const puts = atoms.map((atom) => program.addVariable({ role: "put", slot, atom }));
  atoms.forEach((atom, place) => placesOf[atom].push(puts[place]));
  for (const bid of bids) {
    const variables = [price, ...puts.filter((_, place) => bid[place] > 0n)];
    // A weight past the ceiling allows no higher price than the ceiling does, but loosens the relaxation.
    const capped = bid.filter((weight) => weight > 0n).map((weight) => (weight < ceiling ? weight : ceiling));
    const coefficients = [1n, ...capped.map((weight) => -weight)];
    program.addRow({ kind: "bid", variables, coefficients, limit: 0n, equal: false });
  }
  return puts;
}
