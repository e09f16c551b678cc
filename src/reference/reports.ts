import type { Steps } from "./steps.js";
import { type Table, bestOfRests, groupsWithin } from "./subsets.js";

/** One mediator's turn to report, under the rule `cells` or `groups`. */
export interface Turn<Cell> {
  /** Its only report has a group for each block. */
  isPublic?: boolean;
  /** A bound for each group of its blocks. */
  alone: Table<number>;
  /** The group that a step names, or 0 if it names none. */
  groupOf(step: number): number;
  piecesIn(group: number): Cell[];
  /**
   * Reads the steps that bound the pieces so far. `group` is the latest, `isLast` says if it ends the report, and
   * `earlier` holds the groups before it.
   */
  follow(pieces: Cell[], group: number, isLast: boolean, earlier: number[]): number;
  /** A test of the groups that need no bound, after these. */
  ruledOut?(earlier: number[], open: number): (group: number) => boolean;
}

/** The function `groups` of both rules, for all the blocks. */
export function boundOfReports<Cell>(steps: Steps, maxSignals: number, turn: Turn<Cell>): number {
  const { alone, isPublic } = turn;
  const blockCount = 31 - Math.clz32(alone.length);
  const bestByParts: Table<number>[] = [];
  const best = (group: number, parts: number): number =>
    group === 0
      ? 0
      : isPublic
        ? alone[group & -group] + best(group & (group - 1), parts)
        : (bestByParts[Math.min(parts, blockCount)] ??= bestOfRests(alone, parts))[group];

  function groups(
    chosen: Cell[],
    earned: number,
    open: number,
    partsLeft: number,
    earlier: number[],
  ): number {
    const isPossible = (group: number): boolean =>
      isPublic
        ? group === (open & -open)
        : group === open || (partsLeft > 1 && (group & ~open) === 0 && (group & open & -open) !== 0);
    const listed = new Set<number>();
    let value = -Infinity;
    for (let step = steps.choice(); step !== 0; step = steps.choice()) {
      const group = turn.groupOf(step);
      steps.must(isPossible(group), "this group is not possible");
      listed.add(group);
      const pieces = [...chosen, ...turn.piecesIn(group)];
      const together = Math.min(earned + alone[group], turn.follow(pieces, group, group === open, earlier));
      value = Math.max(
        value,
        group === open
          ? together
          : groups(pieces, together, open - group, partsLeft - 1, [...earlier, group]),
      );
    }
    const isRuledOut = turn.ruledOut?.(earlier, open);
    for (const group of groupsWithin(open))
      if (isPossible(group) && !listed.has(group) && !isRuledOut?.(group))
        value = Math.max(value, earned + alone[group] + best(open - group, partsLeft - 1));
    return value;
  }
  return groups([], 0, alone.length - 1, maxSignals, []);
}
