// The runners-up mostly differ from a better profile in one block. Finding them first gives the exact search a high
// floor, and gives a list where no exact search applies.
import { type Constraints, admits } from "../../core/constraints.js";
import { type Labels, canonical, countParts, listParts, refine } from "../../core/partition.js";
import type { Problem } from "../../core/problem.js";
import { bitLength } from "../../core/rational.js";
import { profileValue, secondPrice, sumBids } from "../../core/revenue.js";
import type { Weights } from "../../core/weights.js";
import type { Incumbent, Task } from "../engine.js";
import type { Ranked, Ranking } from "./ranking.js";

/** Additions of short numbers. It may come after the time limit, so it must stay within a fraction of a second. */
const MAX_WORK = 8e6;

interface Move {
  readonly mediator: number;
  readonly block: number;
  /** One past the last stands for a new signal. */
  readonly signal: number;
  readonly gain: bigint;
}

/** Adds the neighbours of every entry, the best entry first, until none is left or the work is spent. */
export function addNeighbours(task: Pick<Task, "problem" | "limits">, ranking: Ranking): void {
  const { problem, limits } = task;
  const { weights, knowledge, bidderCount } = problem;
  const rowWork = (bidderCount + 4) * (1 + bitLength(ranking.entries[0].value) / 500);
  const visited = new Set<string>();
  let work = 0;

  const visit = ({ profile, value, key }: Ranked): void => {
    visited.add(key);
    const moves: Move[] = [];
    // Half of what is left is kept for making the moves.
    const end = (work + MAX_WORK) / 2;
    for (const move of movesFrom(problem, limits, profile, (rows) => (work += rows * rowWork))) {
      if (value + move.gain > ranking.floor) moves.push(move);
      if (work > end) break;
    }
    for (const { mediator, block, signal, gain } of moves.sort((a, b) => Number(b.gain - a.gain))) {
      if (value + gain <= ranking.floor || work > MAX_WORK) return;
      const report = profile[mediator].map((own, atom) =>
        knowledge[mediator][atom] === block ? signal : own,
      );
      const next = profile.with(mediator, canonical(report));
      work += weights.length * (rowWork + profile.length);
      if (admits(problem, limits, next)) ranking.add({ profile: next, value: profileValue(weights, next) });
    }
  };
  while (work < MAX_WORK) {
    const entry = ranking.entries.find(({ key }) => !visited.has(key));
    if (!entry) return;
    visit(entry);
  }
}

function* movesFrom(
  { weights, knowledge }: Problem,
  { public: known = [], ranges = [], maxSignals = Infinity }: Constraints,
  profile: Incumbent["profile"],
  spend: (rows: number) => void,
): Generator<Move> {
  for (const [mediator, report] of profile.entries()) {
    if (known.includes(mediator)) continue;
    const cells = refine(weights.length, profile.toSpliced(mediator, 1));
    const signals = listParts(report).map((atoms) => bidsByCell(weights, cells, atoms));
    const targets = [...signals.keys(), ...(signals.length < maxSignals ? [signals.length] : [])];
    const positions = ranges.find((entry) => entry.mediator === mediator)?.positions;
    const signalAt = new Int32Array(countParts(knowledge[mediator]));
    positions?.forEach((position, atom) => (signalAt[position] = report[atom]));
    spend(2 * weights.length);
    for (const [block, atoms] of listParts(knowledge[mediator]).entries()) {
      const own = report[atoms[0]];
      const pieces = bidsByCell(weights, cells, atoms);
      const loss = gainOfAdding(signals[own], pieces, -1n);
      // Only the end of a range can leave it, and only for the next range or a new one.
      const beside = positions && [-1, 1].map((step) => signalAt[positions[atoms[0]] + step]);
      if (beside?.every((signal) => signal === own)) continue;
      for (const signal of targets) {
        if (signal === own || (beside && signal < signals.length && !beside.includes(signal))) continue;
        spend(2 * pieces.size);
        yield { mediator, block, signal, gain: loss + gainOfAdding(signals[signal], pieces, 1n) };
      }
    }
  }
}

type BidsByCell = ReadonlyMap<number, readonly bigint[]>;

function bidsByCell(weights: Weights, cells: Labels, atoms: readonly number[]): BidsByCell {
  const pieces = listParts(canonical(atoms.map((atom) => cells[atom]))).map((piece) =>
    piece.map((index) => atoms[index]),
  );
  return new Map(pieces.map((piece) => [cells[piece[0]], sumBids(weights, piece)]));
}

function gainOfAdding(signal: BidsByCell | undefined, pieces: BidsByCell, sign: bigint): bigint {
  let gain = 0n;
  for (const [cell, bids] of pieces) {
    const before = signal?.get(cell) ?? [];
    gain += secondPrice(bids.map((bid, bidder) => (before[bidder] ?? 0n) + sign * bid)) - secondPrice(before);
  }
  return gain;
}
