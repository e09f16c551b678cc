// Lemmas of the rule "groups". One says that on some cells together, no group of the long mediator's blocks
// earns more than a fee and the prices of its blocks. So no report earns more than all the prices and fees.
import type { CellGrid } from "../../bounds/cell-grid.js";
import { type GroupQuestion, findGroups } from "../../bounds/group-search.js";
import { Market, type Tariff, sumOf } from "../../bounds/market.js";
import { ROUNDED_TOTAL } from "../../bounds/rounding.js";
import { Rejection, ensure } from "../../core/rejection.js";

/** Prices and fees are written as multiples of one over this. */
export const TARIFF_STEPS = 2 ** 10;
export const MAX_LEMMA_CELLS = 64;

/** About one `cell`, or about all the cells `of` some earlier lemmas. */
export type LemmaData = ({ readonly cell: number } | { readonly of: readonly number[] }) & {
  readonly fee: number;
  readonly prices: readonly number[];
};

export interface Lemma extends Tariff {
  readonly cells: readonly number[];
  /** The lemmas that it was made of, which make its search fast. */
  readonly parts: readonly Lemma[];
  /** What its cells earn at most. */
  readonly bound: number;
}

/** For each cell of these lemmas but the first, the tariffs that cover it and all later cells. */
function laterTariffs(parts: readonly Lemma[], after: readonly Tariff[] = []): (readonly Tariff[])[] {
  return parts.flatMap((part, index) => {
    const rest = [...parts.slice(index + 1), ...after];
    return [...(index > 0 ? [[part, ...rest]] : []), ...laterTariffs(part.parts, rest)];
  });
}

/** The market of some cells, and what the lemmas that they come from say about it. */
export function setScene(
  grid: CellGrid,
  cells: readonly number[],
  parts: readonly Lemma[],
): Pick<GroupQuestion, "market" | "later"> {
  const market = new Market(
    cells.map((cell) => grid.bidsOf(cell)),
    grid.rounding.bidderCount,
  );
  return { market, later: laterTariffs(parts).map((tariffs) => market.combine(tariffs)) };
}

export function checkLemma(
  grid: CellGrid,
  earlier: readonly Lemma[],
  data: LemmaData,
  spend: (work: number) => void,
): Lemma {
  const parts = "of" in data ? data.of.map((index) => earlier[index]) : [];
  ensure(
    parts.every(Boolean) && ("cell" in data || parts.length >= 2),
    "a lemma is not made of two or more earlier ones",
  );
  ensure(
    parts.reduce((count, part) => count + part.cells.length, 0) <= MAX_LEMMA_CELLS,
    `a lemma has more than ${MAX_LEMMA_CELLS} cells`,
  );
  const cells = "cell" in data ? [data.cell] : parts.flatMap((part) => part.cells);
  ensure(cells[0] < grid.cellCount, "a lemma's cell is out of range");
  ensure(data.prices.length === grid.blockCount, "a lemma does not have one price for each block");
  const prices = Float64Array.from(data.prices, (price) => price / TARIFF_STEPS);
  const fee = data.fee / TARIFF_STEPS;

  const scene = setScene(grid, cells, parts);
  const total = sumOf(prices) + grid.capacity * fee;
  // These keep every sum of the search exact.
  const mass = sumOf(scene.market.mass);
  ensure(mass <= 2 * ROUNDED_TOTAL && total <= mass, "a lemma's amounts are too large");
  findGroups({ ...scene, prices: scene.market.gather(prices), floor: fee }, spend, () => {
    throw new Rejection(`a group of blocks refutes lemma ${earlier.length}`);
  });
  return { cells, parts, prices, fee, bound: Math.floor(total) };
}
