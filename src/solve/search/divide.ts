// Turns a paused search into a division. Each level of its stack gives one case for the groups that are finished,
// with the steps that were written about them, and some cases for the groups that wait. So no work is lost.
import { countBits } from "../../bounds/tables.js";
import { type Division, factOf } from "../../core/assumptions.js";
import type { CaseAdvice } from "../pieces/piece.js";
import type { Level } from "./cell-search.js";

/** A case, with a proof of the rule "cells" about it. */
export interface Case {
  readonly facts: readonly number[];
  readonly steps: readonly number[];
  /** Rounded. */
  readonly bound: number;
  /** Its estimated share of the piece's work. */
  readonly share: number;
}

/** A level's waiting groups make about this many cases at most. A case that proves too large is divided again. */
const MOST_CASES = 12;
/** The work below a group is taken to grow as a power of its bound's lead over the floor, and with each block left. */
const LEAD_POWER = 6;
const GROWTH_PER_BLOCK = 2;

const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);

export function divide(
  levels: readonly Level[],
  steps: readonly number[],
  floor: number,
): { division: Division; cases: Case[]; advice: CaseAdvice } {
  const shares = estimateShares(levels, floor);
  const doneShare = sum(levels.map(({ doneCount }, depth) => sum(shares[depth].slice(0, doneCount))));
  // The steps that lead to a level, without those about finished groups. A list that ends there reads as zeros.
  let way: readonly number[] = [];
  let ceiling = Infinity;
  const byLevel = levels.map(({ mediator, groups, doneCount, firstStep, endStep }, depth) => {
    way = way.concat(steps.slice(levels[depth - 1]?.endStep ?? 0, firstStep));
    const caseOf = (start: number, end: number, proof: readonly number[], bound: number): Case => ({
      facts: groups.slice(start, end).map(({ group }) => factOf(mediator, group)),
      steps: proof,
      bound: Math.max(floor, Math.min(ceiling, bound)),
      share: sum(shares[depth].slice(start, end)),
    });
    const firstWaiting = depth === levels.length - 1 ? doneCount : doneCount + 1;
    const waiting = groups.slice(firstWaiting).filter(({ bound }) => bound > floor).length;
    const cases = runsOf(shares[depth], firstWaiting, firstWaiting + waiting, doneShare).map(([start, end]) =>
      caseOf(start, end, way, groups[start].bound),
    );
    if (doneCount > 0) cases.push(caseOf(0, doneCount, way.concat(steps.slice(firstStep, endStep)), floor));
    ceiling = Math.min(ceiling, groups[doneCount].bound);
    return cases;
  });
  // The last case needs no list: it is the deepest level's finished groups, and all whose bounds are too low to matter.
  const cases = byLevel.flat();
  const order = byLevel.toReversed().flatMap((own) => own.map((one) => cases.indexOf(one)));
  return {
    division: { kind: "signal", lists: cases.slice(0, -1).map(({ facts }) => facts) },
    cases,
    advice: { order, shares: cases.map(({ share }) => share) },
  };
}

/** By level and group. The group that is under way passes its share on to the next level. */
function estimateShares(levels: readonly Level[], floor: number): number[][] {
  let share = 1;
  return levels.map(({ groups, doneCount }) => {
    const weights = groups.map(
      ({ group, bound }, index) =>
        Math.max(index <= doneCount ? 1 : 0, bound - floor) ** LEAD_POWER /
        GROWTH_PER_BLOCK ** countBits(group),
    );
    const scale = share / sum(weights);
    share = scale * weights[doneCount];
    return weights.map((weight) => scale * weight);
  });
}

/** Cuts a range of groups into runs, each about as much work as was done before the pause. */
function runsOf(
  shares: readonly number[],
  first: number,
  end: number,
  doneShare: number,
): [number, number][] {
  const size = Math.max(doneShare, sum(shares.slice(first, end)) / MOST_CASES);
  const runs: [number, number][] = [];
  for (let [start, next, held] = [first, first, 0]; next < end;) {
    held += shares[next++];
    if (held < size && next < end) continue;
    runs.push([start, next]);
    [start, held] = [next, 0];
  }
  return runs;
}
