import { must } from "./faults.js";
import type { JsonObject } from "./json.js";
import { bigSum, range } from "./lists.js";
import { type Pair, uncoveredPairs } from "./pairs.js";
import type { Atoms, Mediator, Reduced } from "./reduced.js";
import { steppedBound } from "./rounding.js";
import { type Slot, type Tree, treeValue } from "./tree.js";

const LARGEST_PRODUCT = 2e7;

/** "Needed pairs". */
function neededPairs({ weights }: Reduced, sets: Atoms[]): Pair[] {
  const bids = weights.map((row) => sets.map((set) => bigSum(set.map((atom) => row[atom]))));
  const covers = (a: number, b: number): boolean =>
    bids[a].every((bid, set) => bid >= bids[b][set]) &&
    (a < b || bids[a].some((bid, set) => bid > bids[b][set]));
  return uncoveredPairs(weights.length, covers, (contenders) =>
    must(contenders ** 2 * sets.length <= 2 * LARGEST_PRODUCT, "there are too many pairs of bidders"),
  );
}

/** "The slots of move 4". */
export function lastStageTree(reduced: Reduced, cells: Atoms[], stage: Mediator, met: number[]): Tree {
  const { weights, maxSignals } = reduced;
  must(
    stage.blocks.length <= 2000 &&
      cells.length <= 1000 &&
      cells.length * stage.blocks.length * weights.length <= LARGEST_PRODUCT,
    "a tree of prices has too many blocks or cells",
  );
  const pieces = cells.map((cell) =>
    met.map((block) => cell.filter((atom) => stage.blockOf[atom] === block)),
  );
  let choices: Pair[][] = [[]];
  for (const sets of pieces) {
    const needed = neededPairs(reduced, sets);
    const size = choices.length * needed.length * (met.length + cells.length);
    must(size <= LARGEST_PRODUCT, "a tree of prices has too many slots");
    choices = choices.flatMap((earlier) => needed.map((pair) => [...earlier, pair]));
  }
  const [field, counted] = [range(met.length), maxSignals < met.length];
  return {
    pieces,
    slots: choices.map((pairs) => ({ pairs, field, counted })),
    capacity: counted ? maxSignals : 0,
  };
}

/** The rule `experts`. */
export function expertsBound(reduced: Reduced, proof: JsonObject): bigint {
  const { atoms, mediators } = reduced;
  const singly = (set: Atoms): Atoms[] => set.map((atom) => [atom]);
  return steppedBound(reduced, proof, (on) => {
    must(atoms.length <= 2000, "there are over 2000 atoms");
    const slots: Slot[] = [];
    const addSlots = (field: Atoms, counted: boolean): void => {
      for (const pair of neededPairs(reduced, singly(field))) slots.push({ pairs: [pair], field, counted });
      must(slots.length * atoms.length <= LARGEST_PRODUCT, "a tree of prices has too many slots");
    };
    for (const { blocks } of mediators) {
      const field = blocks.filter((block) => block.length === 1).flat();
      must(blocks.length - field.length <= 1, "a mediator is not a local expert");
      if (field.length > 0) addSlots(field, false);
    }
    addSlots(atoms, true);
    return treeValue(on, { pieces: [singly(atoms)], slots, capacity: 1 });
  });
}
