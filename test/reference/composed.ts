// Random proofs that no engine would write, with every inequality met exactly. `draw(n)` gives a number below n.
import { layOut } from "../../src/reference/group-cells.js";
import { readInstance } from "../../src/reference/instance.js";
import { parseJson } from "../../src/reference/json.js";
import { range, secondLargest, sum } from "../../src/reference/lists.js";
import { reduce } from "../../src/reference/reduced.js";
import { roundWeights } from "../../src/reference/rounding.js";

export const referenceInstance = (instance) => readInstance(parseJson(JSON.stringify(instance)));

const shuffled = (list, draw) =>
  list
    .map((entry) => [draw(1000), entry])
    .sort(([a], [b]) => a - b)
    .map(([, entry]) => entry);
const pairCount = ({ weights }) => (weights.length * (weights.length - 1)) / 2;

/** Every leaf follows new shares, so the proof holds for a large enough claim. */
export function composeBlends(instance, limits, draw) {
  const reduced = reduce(referenceInstance(instance), limits);
  const { atoms, weights } = reduced;
  if (atoms.length === 0 || weights.length < 2) return { rule: "blends", steps: [1, 0, 0] };
  const newShares = () => {
    const count = draw(pairCount(reduced) + 1);
    const share = () => [0, 2 ** 30, draw(2 ** 30)][draw(3)];
    return [1, count, ...range(count).flatMap(() => [draw(pairCount(reduced)), share()])];
  };
  function node(depth) {
    if (depth === 0) return [...newShares(), ...newShares(), 0];
    const atom = draw(atoms.length);
    const leader = weights.findIndex((row) => weights.every((other) => row[atom] >= other[atom]));
    const bidder = (leader + 1 + draw(weights.length - 1)) % weights.length;
    return [...newShares(), 2, atom, bidder, ...node(draw(depth)), ...node(depth - 1)];
  }
  return { rule: "blends", steps: node(draw(4)) };
}

/** Random prices with the least fee that they allow, found by trying every set of long blocks. */
function pricesFor(on, cells, draw) {
  const bids = cells.map(on.bids);
  const blocks = range(on.long.length);
  const ceilings = blocks.map((block) => 1024 * sum(bids.map((cell) => Math.max(...cell[block]))));
  const prices = ceilings.map((ceiling) => Math.floor((ceiling * (6 + draw(5))) / 10));
  const profits = range(2 ** blocks.length).map((set) => {
    const over = (termOf) => sum(blocks.filter((block) => (set >> block) & 1).map(termOf));
    const earned = bids.map((cell) => secondLargest(on.r.map((_, b) => over((block) => cell[block][b]))));
    return 1024 * sum(earned) - over((block) => prices[block]);
  });
  const fee = Math.max(...profits);
  return sum(prices) + fee * on.capacity <= sum(ceilings) ? { fee, prices } : { fee: 0, prices: ceilings };
}

function composeCase(rounding, speakers, draw) {
  const short = shuffled(speakers, draw).slice(0, draw(3));
  const on = layOut(rounding, speakers, short);
  const [lemmas, closings] = [[], []];
  /** Adds a lemma about the cells, and gives the step that names it. */
  function lemmaOn(cells) {
    const cut = 1 + draw(cells.length);
    const parts = cut < cells.length ? [cells.slice(0, cut), cells.slice(cut)] : cells.map((cell) => [cell]);
    const about = cells.length === 1 ? { cell: cells[0] } : { of: parts.map((part) => lemmaOn(part) - 1) };
    return lemmas.push({ ...about, ...pricesFor(on, cells, draw) });
  }
  const cover = (cells) => [...(draw(3) ? [lemmaOn(cells.slice(draw(cells.length)))] : []), 0];
  function leaf(cells) {
    const lemma = lemmaOn(shuffled(cells, draw)) - 1;
    return [
      closings.push({ lemma, target: Math.floor((sum(lemmas[lemma].prices) / 1024) * (draw(8) / 10)) }),
    ];
  }
  function report(i, cells) {
    if (i === short.length) return draw(5) ? leaf(cells) : [0];
    const { width, shift } = on.fields[i];
    const groups = (chosen, open, partsLeft) => [
      ...range(open + 1)
        .filter((group) => group === open || (partsLeft > 1 && !(group & ~open) && group & open & -open))
        .filter(() => draw(6))
        .flatMap((group) => {
          const pieces = [...chosen, ...cells.map((cell) => cell + (group << shift))];
          return [
            group,
            ...(i === short.length - 1 ? cover(pieces) : []),
            ...(group === open ? report(i + 1, pieces) : groups(pieces, open - group, partsLeft - 1)),
          ];
        }),
      0,
    ];
    return groups([], 2 ** width - 1, on.maxSignals);
  }
  const steps = draw(4) ? report(0, [0]) : [];
  return { short, tables: range(on.cellCount).filter(() => draw(3) === 0), lemmas, closings, steps };
}

const subsetsOf = (list, size) =>
  size === 0
    ? [[]]
    : list.flatMap((first, at) => subsetsOf(list.slice(at + 1), size - 1).map((rest) => [first, ...rest]));

export function composeGroups(instance, limits, draw) {
  const reduced = reduce(referenceInstance(instance), limits);
  const { atoms, weights, mediators, maxSpeakers } = reduced;
  const shares = range(pairCount(reduced)).map(() => [0, 65536, draw(65536)][draw(3)]);
  if (atoms.length === 0 || weights.length < 2) return { rule: "groups", shares, cases: [] };
  const able = range(mediators.length).filter((mediator) => mediators[mediator].blocks.length > 1);
  const sets = maxSpeakers < able.length && maxSpeakers > 0 ? subsetsOf(able, maxSpeakers) : [able];
  return { rule: "groups", shares, cases: sets.map((set) => composeCase(roundWeights(reduced), set, draw)) };
}
