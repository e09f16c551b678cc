// The lemmas proved so far for one case: makes new ones, and picks the best of them for a set of cells.
import { sumOf } from "../../bounds/market.js";
import { type Lemma, TARIFF_STEPS, setScene } from "../../proof/groups/lemmas.js";
import { findPrices } from "./find-prices.js";
import type { Meter } from "../meter.js";
import type { Mirror } from "./mirror.js";

/** Splitting a block between groups gains about this share of its mass in each cell. */
const SPLIT_GAIN = 0.08;
/** Among more blocks than this, only so many are kept whole at first, and more as a lemma's cost grows. */
const MANY_BLOCKS = 100;
const FIRST_WHOLE = 24;
const WORK_PER_MORE_WHOLE = 3e8;
/** A cell's least prices add up to about this share of its first bound. */
const FIRST_GUESS = 0.85;
const MANY_CELLS = 3;

/** A lemma, with what the engine knows about it. */
export interface Entry extends Lemma {
  readonly index: number;
  readonly key: string;
  /** About how much lower its bound could be. */
  readonly slack: number;
  readonly tolerance: number;
  readonly work: number;
  /** The groups that its relaxation uses, the most used first. */
  readonly groups: readonly (readonly number[])[];
}

export function keyOf(cells: readonly number[]): string {
  return cells.toSorted((a, b) => a - b).join();
}

export class Library {
  private readonly singles = new Map<number, Entry>();
  /** Lemmas on several cells, each under the last of its cells. */
  private readonly coupled = new Map<number, Entry[]>();
  private readonly byKey = new Map<string, Entry>();

  constructor(
    private readonly proof: Mirror,
    private readonly meter: Meter,
  ) {}

  single(cell: number): Entry | undefined {
    return this.singles.get(cell);
  }

  /** Lemmas on several of these cells, with no cell in two, that take much off their separate bounds. */
  cover(cells: readonly number[]): { entries: Entry[]; bound: number } {
    const separate = (some: readonly number[]): number =>
      some.reduce((sum, cell) => sum + this.proof.cellBound(cell), 0);
    const fitting: { entry: Entry; gain: number }[] = [];
    let work = 100;
    for (const cell of cells) {
      for (const entry of this.coupled.get(cell) ?? []) {
        work += 10;
        if (!entry.cells.every((member) => cells.includes(member))) continue;
        fitting.push({ entry, gain: separate(entry.cells) - entry.bound });
      }
    }
    fitting.sort((a, b) => b.gain - a.gain);
    let best = { entries: [] as Entry[], gain: 0 };
    for (const first of fitting.slice(0, 4)) {
      const [entries, used] = [[first.entry], [...first.entry.cells]];
      let { gain } = first;
      for (const next of fitting) {
        if (next.gain <= 0 || next.entry.cells.some((cell) => used.includes(cell))) continue;
        entries.push(next.entry);
        used.push(...next.entry.cells);
        gain += next.gain;
      }
      if (gain > best.gain) best = { entries, gain };
    }
    this.meter.count(work + 30 * cells.length + 100 * fitting.length);
    return { entries: best.entries, bound: separate(cells) - best.gain };
  }

  find(cells: readonly number[]): Entry | undefined {
    return this.byKey.get(keyOf(cells));
  }

  /** Proves a lemma on one cell, or on all the cells of some lemmas. Undefined if the ration is too small. */
  prove(subject: number | readonly Entry[], tolerance: number, ration: number): Entry | undefined {
    const { meter, proof } = this;
    const { grid } = proof;
    const before = meter.work;
    const sources = typeof subject === "number" ? [] : subject;
    const parts = this.searchOrder(sources);
    const cells = typeof subject === "number" ? [subject] : parts.flatMap((part) => part.cells);
    const scene = setScene(grid, cells, parts);
    const { market } = scene;
    const mass = sumOf(market.mass);
    meter.count(2 * cells.length * (2000 + 4 * grid.blockCount * grid.rounding.bidderCount));

    const old = this.find(cells);
    const known = old ? [old] : sources;
    const local = new Int32Array(grid.blockCount).fill(-1);
    market.blocks.forEach((block, index) => (local[block] = index));
    const seeds = known.flatMap(({ groups }) => groups).map((group) => group.map((block) => local[block]));
    const splitGain = (whole: number): number => SPLIT_GAIN * cells.length * (market.mass[whole] ?? 0);
    let whole = 0;
    while (splitGain(whole) > tolerance * mass) whole++;
    if (market.size > MANY_BLOCKS)
      whole = Math.min(whole, Math.floor(FIRST_WHOLE * (1 + (old?.work ?? 0) / WORK_PER_MORE_WHOLE)));
    else if (whole > 0.4 * market.size) whole = market.size;
    const share = proof.cellBound(cells[0]) / mass;
    const start =
      known.length > 0
        ? market.combine(known)
        : { prices: market.mass.map((own) => FIRST_GUESS * share * own), fee: 0 };

    const found = findPrices(
      { ...scene, capacity: grid.capacity, start, seeds, tolerance, whole, ration },
      meter,
    );
    if (!found) return undefined;
    const prices = new Array<number>(grid.blockCount).fill(0);
    market.blocks.forEach((block, index) => {
      prices[block] = Math.min(
        market.mass[index] * TARIFF_STEPS,
        Math.ceil(found.tariff.prices[index] * TARIFF_STEPS) + 1,
      );
    });
    let fee = Math.ceil(found.tariff.fee * TARIFF_STEPS);
    if (prices.reduce((sum, price) => sum + price, grid.capacity * fee) > mass * TARIFF_STEPS) {
      market.blocks.forEach((block, index) => (prices[block] = market.mass[index] * TARIFF_STEPS));
      fee = 0;
    }
    const about = typeof subject === "number" ? { cell: subject } : { of: parts.map(({ index }) => index) };
    const lemma = meter.within(1e6 + 10 * found.passWork, () =>
      proof.addLemma({ ...about, fee, prices }, meter.spend),
    );
    if (!lemma) return undefined;
    const entry: Entry = {
      ...lemma,
      key: keyOf(cells),
      slack: Math.max(0, lemma.bound - found.estimate) + splitGain(whole),
      tolerance,
      work: meter.work - before,
      groups: found.groups.map((group) => group.map((block) => market.blocks[block])),
    };
    this.file(
      old && old.bound < entry.bound ? { ...old, tolerance, slack: old.slack / 2, work: entry.work } : entry,
    );
    return entry;
  }

  /** Heavy cells come first, as their pairs rule out most blocks. A light lemma of many cells is kept whole. */
  private searchOrder(sources: readonly Entry[]): Entry[] {
    const ranked = sources.toSorted((a, b) => b.bound / b.cells.length - a.bound / a.cells.length);
    const last =
      ranked.length > 1 && ranked[ranked.length - 1].cells.length >= MANY_CELLS ? ranked.splice(-1) : [];
    const singles = ranked.flatMap(({ cells }) => cells.map((cell) => this.singles.get(cell) as Entry));
    return [...singles.sort((a, b) => b.bound - a.bound), ...last];
  }

  private file(entry: Entry): void {
    const { cells, key } = entry;
    this.byKey.set(key, entry);
    if (cells.length === 1) return void this.singles.set(cells[0], entry);
    const home = Math.max(...cells);
    this.coupled.set(home, [...(this.coupled.get(home) ?? []).filter((other) => other.key !== key), entry]);
  }
}
