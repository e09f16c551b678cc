// Every profile of the other mediators, each with the best report of one mediator whose signals are ranges.
// Rounded weights rule out nearly all of them, and what is left is settled in exact arithmetic.
import type { Constraints, Ranges } from "../core/constraints.js";
import { allProfiles, countProfiles } from "../core/enumeration.js";
import { canonical, countParts, listParts, refine } from "../core/partition.js";
import type { Problem } from "../core/problem.js";
import { type Profile, speaks } from "../core/profile.js";
import { bitLength } from "../core/rational.js";
import { secondPrice } from "../core/revenue.js";
import { addScores, bestPrefixes, bestSuffixes, placeOf, scoreIntervals } from "./intervals.js";
import { Rounding } from "./rounding.js";

/** The scores of cells are remembered up to this many entries in all. */
const MAX_REMEMBERED = 2 ** 24;

/** A report of some first positions, from its last interval back. */
interface Chain {
  readonly value: bigint;
  readonly start: number;
  readonly before?: Chain;
}

export class IntervalSearch {
  /** In steps of a few nanoseconds. */
  work = 0;
  readonly count: number;
  readonly positions: Int32Array;
  /** The sets of atoms that the other mediators cannot split. Their profiles are listed on these. */
  private readonly corners: readonly (readonly number[])[];
  private readonly cornerOfAtom: Int32Array;
  private readonly others: { readonly problem: Problem; readonly constraints: Constraints };
  private readonly remembered = new Map<string, Int32Array>();

  constructor(
    private readonly problem: Problem,
    private readonly constraints: Constraints,
    private readonly ranged: Ranges,
  ) {
    const { weights, knowledge } = problem;
    const { maxSignals, maxSpeakers, public: known, ranges = [] } = constraints;
    this.positions = ranged.positions;
    this.count = countParts(knowledge[ranged.mediator]);
    const rest = knowledge.with(ranged.mediator, new Int32Array(weights.length));
    this.cornerOfAtom = refine(weights.length, rest);
    const corners = (this.corners = listParts(this.cornerOfAtom));
    const onCorners = (labels: Int32Array): Int32Array => Int32Array.from(corners, ([atom]) => labels[atom]);
    this.others = {
      problem: { weights: corners.map(() => []), bidderCount: 0, knowledge: rest.map(onCorners) },
      constraints: {
        maxSignals,
        maxSpeakers,
        public: known,
        ranges: ranges
          .filter(({ mediator }) => mediator !== ranged.mediator)
          .map(({ mediator, positions }) => ({ mediator, positions: onCorners(positions) })),
      },
    };
  }

  /** Of the other mediators. */
  get profileCount(): number {
    return countProfiles(this.others.problem, this.others.constraints);
  }

  get cornerCount(): number {
    return this.corners.length;
  }

  /** For each profile of the others, the best profile that has it, if that earns more than `floor()`. */
  *profilesAbove(floor: () => bigint): Generator<Profile | undefined, void, undefined> {
    const { count, corners, others } = this;
    const { maxSignals = Infinity, maxSpeakers = Infinity, public: known = [] } = this.constraints;
    const rounding = new Rounding(this.problem);
    const scores = new Float64Array(placeOf(0, count + 1));
    let [lastFloor, roundedFloor] = [0n, 0];
    for (const profile of allProfiles(others.problem, others.constraints)) {
      const speakers = profile.filter((report, mediator) => speaks(report) && !known.includes(mediator));
      const maxParts = speakers.length < maxSpeakers ? maxSignals : 1;
      const cells = listParts(refine(corners.length, profile));
      scores.fill(0);
      for (const cell of cells) addScores(scores, this.scoresOf(rounding, cell));
      const layers = bestPrefixes(scores, count, maxParts);
      this.work += 1000 + 20 * corners.length + (scores.length * (cells.length + layers.length)) / 2;
      if (floor() !== lastFloor) {
        lastFloor = floor();
        // Division rounds towards 0, which would hide a revenue of 0 from a negative floor.
        roundedFloor = lastFloor < 0n ? -1 : Number(lastFloor / rounding.divisor);
      }
      const prefixes = layers[layers.length - 1];
      const best =
        prefixes[count] > roundedFloor && this.settle(cells, maxParts, scores, prefixes, roundedFloor);
      yield best && best.value > lastFloor ? this.profileOf(profile, best) : undefined;
    }
  }

  private scoresOf(rounding: Rounding, cell: readonly number[]): Int32Array {
    const key = cell.join();
    let scores = this.remembered.get(key);
    if (scores) return scores;
    const atoms = cell.flatMap((corner) => this.corners[corner]);
    scores = scoreIntervals(rounding, this.constraints, this, atoms);
    this.work += (scores.length + atoms.length) * rounding.bidderCount;
    if (this.remembered.size * (scores.length + 64) > MAX_REMEMBERED) this.remembered.clear();
    this.remembered.set(key, scores);
    return scores;
  }

  /** The dynamic program again, on exact weights, and only on the intervals of reports that may pass the floor. */
  private settle(
    cells: readonly (readonly number[])[],
    maxParts: number,
    scores: Float64Array,
    prefixes: Float64Array,
    roundedFloor: number,
  ): Chain | undefined {
    const { count } = this;
    const suffixes = bestSuffixes(scores, count);
    const sums = cells.map((cell) => this.bidsBefore(cell));
    const isLimited = maxParts < count;
    // By end, and then by the number of intervals, which is not counted unless it is limited.
    const chains: (Chain | undefined)[][] = [[{ value: 0n, start: 0 }]];
    for (let end = 1; end <= count; end++) {
      const best: (Chain | undefined)[] = (chains[end] = []);
      for (let start = 0; start < end; start++) {
        if (prefixes[start] + scores[placeOf(start, end)] + suffixes[end] <= roundedFloor) continue;
        let earned = 0n;
        for (const before of sums)
          earned += secondPrice(before[end].map((bid, bidder) => bid - before[start][bidder]));
        this.work += sums.length * this.problem.bidderCount * 30;
        chains[start].forEach((before, used) => {
          const parts = isLimited ? used + 1 : 0;
          if (!before || parts > maxParts) return;
          const value = before.value + earned;
          if (value > (best[parts]?.value ?? -1n)) best[parts] = { value, start, before };
        });
      }
    }
    return chains[count].reduce(
      (most, chain) => (chain && chain.value > (most?.value ?? -1n) ? chain : most),
      undefined,
    );
  }

  /** For each position, the bids on the cell's atoms before it. */
  private bidsBefore(cell: readonly number[]): (readonly bigint[])[] {
    const { weights, bidderCount } = this.problem;
    const sums = Array.from({ length: this.count + 1 }, () => new Array<bigint>(bidderCount).fill(0n));
    const add = (to: bigint[], more: readonly bigint[]): void =>
      more.forEach((bid, bidder) => (to[bidder] += bid));
    for (const corner of cell)
      for (const atom of this.corners[corner]) add(sums[this.positions[atom] + 1], weights[atom]);
    for (let position = 0; position < this.count; position++) add(sums[position + 1], sums[position]);
    this.work += this.count * bidderCount * (30 + bitLength(sums[this.count][0]) / 20);
    return sums;
  }

  private profileOf(others: Profile, last: Chain): Profile {
    const runs = new Int32Array(this.count);
    for (let [chain, end] = [last, this.count]; chain.before; [chain, end] = [chain.before, chain.start])
      runs.fill(chain.start, chain.start, end);
    return others
      .map((report) => canonical(this.cornerOfAtom.map((corner) => report[corner])))
      .with(this.ranged.mediator, canonical(this.positions.map((position) => runs[position])));
  }
}
