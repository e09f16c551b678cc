// Lowers the bound on one profile of the short mediators, always by the step that promises most for its cost.
import { tableWork } from "../../bounds/tables.js";
import { MAX_LEMMA_CELLS } from "../../proof/groups/lemmas.js";
import { type Entry, type Library, keyOf } from "./library.js";
import type { Meter } from "../meter.js";
import type { Mirror } from "./mirror.js";

/** What the tightener needs from the run around it. */
export interface Surroundings {
  /** The best revenue known, rounded down. */
  floor(): number;
  /** Hands in a report of the long mediator on these cells, which is either the best or a rough one whose groups overlap. */
  suggest(cells: readonly number[], groups: readonly (readonly number[])[], isExact?: boolean): void;
}

interface Step {
  readonly key: string;
  readonly gain: number;
  readonly cost: number;
  /** Returns whether the ration was enough. */
  take(ration: number): boolean;
}

/** A closing keeps all that it lists, so this also bounds its memory. */
const MAX_CLOSING_WORK = 2e9;
/** A lemma may lie above its least bound by this share of the gap. */
const TOLERANCE = 0.06;
const LEAST_TOLERANCE = 2e-6;
/** With no more long blocks than this, a cell's table costs less than its prices. A limit above two signals makes tables dearer. */
const TABLE_BLOCKS = 17;
const LIMITED_TABLE_BLOCKS = 13;
/** Coupling costs about this many times its dearer part. */
const COST_GROWTH = 2.5;
/** Each further cell makes a lemma fit fewer other profiles, which is counted as this factor on its cost. */
const NARROWNESS = 1.3;
/** Closings seldom succeed from further above the best revenue than this share. */
const CLOSING_REACH = 0.002;

export class Tightener {
  /** By profile: the closing's number and its rounded bound. */
  readonly closings = new Map<string, { index: number; bound: number }>();
  private readonly introduced: Uint8Array;
  /** By step: the work that a failed attempt took. */
  private readonly failures = new Map<string, number>();
  /** By number of cells: what a lemma has lately cost. */
  private readonly costs: number[] = [];
  /** What coupling has gained so far, and the harmonic sums of the bounds that were coupled. */
  private readonly yields = { gained: 1, coupled: 10 };

  constructor(
    private readonly proof: Mirror,
    private readonly library: Library,
    private readonly meter: Meter,
    private readonly around: Surroundings,
  ) {
    this.introduced = new Uint8Array(proof.grid.cellCount);
  }

  private toleranceAt(bound: number): number {
    return Math.max(LEAST_TOLERANCE, Math.min(0.01, TOLERANCE * (1 - this.around.floor() / bound)));
  }

  /** Gives a cell a better bound than its first, once. */
  introduce(cell: number, aim: number): void {
    const { proof } = this;
    if (this.introduced[cell] || proof.cellBound(cell) === 0) return;
    this.introduced[cell] = 1;
    const { blockCount, capacity, rounding } = proof.grid;
    const isLimited = capacity > 2 && capacity < blockCount;
    if (blockCount > (isLimited ? LIMITED_TABLE_BLOCKS : TABLE_BLOCKS))
      return void this.library.prove(cell, this.toleranceAt(aim), Infinity);
    proof.addTable(cell);
    const layers = isLimited ? (capacity * 3 ** blockCount) / 50 : 0;
    this.meter.count(
      2000 + rounding.weights.length / 4 + tableWork(blockCount, rounding.bidderCount) + layers,
    );
  }

  /** Takes one step, and returns false if there is none left. */
  tighten(cells: readonly number[], covering: readonly Entry[], bound: number): boolean {
    const steps = this.options(cells, covering, bound).map((step) => ({
      ...step,
      cost: Math.max(step.cost, 3 * (this.failures.get(step.key) ?? 0)),
    }));
    if (steps.length === 0) return false;
    const step = steps.reduce((best, next) => (next.gain * best.cost > best.gain * next.cost ? next : best));
    const before = this.meter.work;
    if (!step.take(Math.max(4 * step.cost, 0.02 * before)))
      this.failures.set(step.key, this.meter.work - before);
    return true;
  }

  private options(allCells: readonly number[], covering: readonly Entry[], bound: number): Step[] {
    const { library, proof } = this;
    const cells = allCells.filter((cell) => proof.cellBound(cell) > 0 || proof.grid.atomsOf(cell).length > 0);
    const tolerance = this.toleranceAt(bound);
    const unpriced = cells.find((cell) => !library.single(cell));
    if (unpriced !== undefined) {
      return [
        {
          key: `price ${unpriced}`,
          gain: 1,
          cost: 1e7,
          take: (ration) => !!library.prove(unpriced, tolerance, ration),
        },
      ];
    }
    const whole = library.find(cells);
    const loose = cells.filter((cell) => !covering.some((entry) => entry.cells.includes(cell)));
    const chunks = [...covering, ...loose.map((cell) => library.single(cell) as Entry)];
    const gap = bound - this.around.floor();
    const steps = chunks
      .filter((chunk) => chunk.tolerance > LEAST_TOLERANCE)
      .map((chunk) => this.refinement(chunk, allCells, tolerance, chunks.length === 1));
    const heavy = chunks.toSorted((a, b) => b.bound - a.bound).slice(0, 12);
    heavy.forEach((one, index) => {
      for (const other of heavy.slice(index + 1)) {
        const joined = [...one.cells, ...other.cells];
        if (joined.length <= MAX_LEMMA_CELLS && !library.find(joined))
          steps.push(this.coupling([one, other], allCells, tolerance, chunks.length === 2));
      }
    });
    if (!whole && steps.length === 0 && cells.length > 1 && cells.length <= MAX_LEMMA_CELLS)
      steps.push(this.coupling(chunks, allCells, tolerance, true));
    if (
      whole &&
      proof.grid.roles.long.length <= 1 &&
      !this.closings.has(keyOf(allCells)) &&
      (this.failures.get(`close ${whole.key}`) ?? 0) < MAX_CLOSING_WORK
    ) {
      // Listing explodes with the gap, so it first gets a trial that costs no more than the lemma did.
      steps.push({
        key: `close ${whole.key}`,
        gain: Math.min(gap, CLOSING_REACH * bound),
        cost: whole.work,
        take: (ration) => this.close(whole, allCells, Math.min(MAX_CLOSING_WORK, ration / 2)),
      });
    }
    return steps;
  }

  private refinement(chunk: Entry, profile: readonly number[], tolerance: number, isAll: boolean): Step {
    const finer = Math.max(LEAST_TOLERANCE, Math.min(tolerance, chunk.tolerance / 3));
    return {
      key: `refine ${chunk.key}`,
      gain: 0.6 * chunk.slack,
      cost: 2 * chunk.work * NARROWNESS ** chunk.cells.length,
      take: (ration) => {
        const entry = this.library.prove(chunk.cells.length === 1 ? chunk.cells[0] : [chunk], finer, ration);
        if (entry && isAll) this.around.suggest(profile, entry.groups);
        return entry !== undefined;
      },
    };
  }

  private coupling(
    chunks: readonly Entry[],
    profile: readonly number[],
    tolerance: number,
    isAll: boolean,
  ): Step {
    const { costs, yields } = this;
    const cells = chunks.flatMap((chunk) => chunk.cells);
    const separate = chunks.reduce((sum, chunk) => sum + chunk.bound, 0);
    const harmonic = (chunks[0].bound * (separate - chunks[0].bound)) / (separate + 1);
    const own = COST_GROWTH * Math.max(...chunks.map(({ work }) => work));
    const cost = Math.sqrt(own * (costs[cells.length] ?? own));
    return {
      key: `couple ${keyOf(cells)}`,
      gain: (harmonic * yields.gained) / yields.coupled,
      cost: cost * NARROWNESS ** cells.length,
      take: (ration) => {
        const before = this.meter.work;
        const entry = this.library.prove(chunks, tolerance, ration);
        const work = this.meter.work - before;
        costs[cells.length] = Math.cbrt((costs[cells.length] ?? work) ** 2 * work);
        if (!entry) return false;
        yields.gained += Math.max(0.002 * harmonic, separate - entry.bound);
        yields.coupled += harmonic;
        if (isAll) this.around.suggest(profile, entry.groups);
        return true;
      },
    };
  }

  private close(lemma: Entry, profile: readonly number[], ration: number): boolean {
    const { meter, proof } = this;
    const listed = meter.within(ration, () =>
      proof.addClosing({ lemma: lemma.index, target: this.around.floor() }, meter.spend),
    );
    if (!listed) return false;
    if (listed.groups) this.around.suggest(profile, listed.groups, true);
    this.closings.set(keyOf(profile), {
      index: listed.index,
      bound: Number(listed.bound / proof.grid.rounding.divisor),
    });
    return true;
  }
}
