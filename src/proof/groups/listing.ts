// Closes the gap that a lemma leaves. A report earns the lemma's total, less what each of its groups falls
// short of its price. So one that beats a target has only groups that fall a little short, and these can be listed.
// This is column enumeration by reduced cost.
import type { CellGrid } from "../../bounds/cell-grid.js";
import { findGroups } from "../../bounds/group-search.js";
import { sumOf } from "../../bounds/market.js";
import { type Lemma, TARIFF_STEPS, setScene } from "./lemmas.js";

export interface Listed {
  /** In exact units: the target, or what the best report earns if that is more. */
  readonly bound: bigint;
  /** That report's groups, without the blocks that have no bid. */
  readonly groups?: readonly (readonly number[])[];
}

interface Candidate {
  readonly blocks: readonly number[];
  readonly mask: Int32Array;
  readonly shortfall: number;
}

/** Stands for the memory that a listed group takes, so that a ration of work also bounds the list. */
const WORK_PER_GROUP = 2000;

export function listReports(
  grid: CellGrid,
  lemma: Lemma,
  target: number,
  spend: (work: number) => void,
): Listed {
  const { rounding, capacity } = grid;
  const scene = setScene(grid, lemma.cells, lemma.parts);
  const { size, blocks: named } = scene.market;
  const prices = scene.market.gather(lemma.prices);
  const total = sumOf(prices) + capacity * lemma.fee;
  let best: Listed = { bound: rounding.toUnits(target) };
  /** By how much in all the groups may fall short. */
  let room = total - (target + 1);

  const candidates = new Map<string, Candidate>();
  const floor = lemma.fee - room - 1 / TARIFF_STEPS;
  findGroups({ ...scene, prices, floor, wantsAll: true }, spend, (group, profit) => {
    const mask = new Int32Array((size >> 5) + 1);
    for (const block of group) mask[block >> 5] |= 1 << (block & 31);
    candidates.set(mask.join(), { blocks: Array.from(group), mask, shortfall: lemma.fee - profit });
    spend(WORK_PER_GROUP + 100 * size);
  });

  const atomsOfCell = lemma.cells.map((cell) => grid.atomsOf(cell));
  const chosen: Candidate[] = [];
  const evaluate = (): void => {
    const groups = chosen.map(({ blocks }) => blocks.map((block) => named[block]));
    const parts = groups.flatMap((group) =>
      atomsOfCell.map((atoms) => atoms.filter((atom) => group.includes(grid.blocks[atom]))),
    );
    const value = rounding.exactValue(parts);
    spend(30 * rounding.weights.length);
    if (value <= best.bound) return;
    best = { bound: value, groups };
    room = total - Number(value / rounding.divisor + 1n);
  };

  const isCovered = new Uint8Array(size);
  const counts = new Int32Array(size);
  const least = new Float64Array(size);
  /** `open` holds the candidates that meet no chosen group, by rising shortfall. */
  const extend = (open: readonly Candidate[], left: number, shortfall: number): void => {
    if (left === 0)
      return shortfall + (capacity - chosen.length) * lemma.fee <= room ? evaluate() : undefined;
    if (chosen.length === capacity) return;
    counts.fill(0);
    least.fill(Infinity);
    let work = 20 + size;
    for (const candidate of open) {
      // Each block is charged its share of the shortfall, rounded down so that sums stay exact.
      const share = Math.floor(candidate.shortfall / candidate.blocks.length);
      for (const block of candidate.blocks) {
        counts[block]++;
        if (share < least[block]) least[block] = share;
      }
      work += 4 + 2 * candidate.blocks.length;
    }
    spend(work);
    let [scarcest, ahead] = [-1, 0];
    for (let block = 0; block < size; block++) {
      if (isCovered[block]) continue;
      ahead += least[block];
      if (scarcest < 0 || counts[block] < counts[scarcest]) scarcest = block;
    }
    if (shortfall + ahead > room) return;
    for (const candidate of open) {
      if (shortfall + candidate.shortfall > room) break;
      if (!(candidate.mask[scarcest >> 5] & (1 << (scarcest & 31)))) continue;
      const next = shortfall + candidate.shortfall;
      const apart: Candidate[] = [];
      let seen = 0;
      for (; seen < open.length && next + open[seen].shortfall <= room; seen++)
        if (areDisjoint(open[seen].mask, candidate.mask)) apart.push(open[seen]);
      spend(3 * seen);
      chosen.push(candidate);
      for (const block of candidate.blocks) isCovered[block] = 1;
      extend(apart, left - candidate.blocks.length, next);
      for (const block of candidate.blocks) isCovered[block] = 0;
      chosen.pop();
    }
  };
  extend(
    [...candidates.values()].sort((a, b) => a.shortfall - b.shortfall),
    size,
    0,
  );
  return best;
}

function areDisjoint(one: Int32Array, other: Int32Array): boolean {
  for (let word = 0; word < one.length; word++) if (one[word] & other[word]) return false;
  return true;
}
