// Split search, one piece at a time.
import { NoRoom, isOutOfRoom } from "../../core/errors.js";
import { splitRefusal } from "../../proof/split/rule.js";
import type { PieceEngine } from "../pieces/piece-engine.js";
import { Guide } from "./guide.js";
import { type Settings, planSplits } from "./planner.js";
import { SPLIT_TUNING } from "./tuning.js";

export const pieces: PieceEngine<Settings> = {
  refusal: splitRefusal,
  planner: planSplits,
  work(task, { assumptions, settings }, ledger) {
    for (let tableSize = settings.tableSize; ; tableSize--) {
      try {
        return ledger.followSplits(
          {
            order: settings.order,
            tableSize,
            ...(tableSize === settings.tableSize && { share: settings.share }),
          },
          new Guide(ledger, assumptions, settings, task.ranking !== undefined),
          groupChildren,
        );
      } catch (error) {
        // With too many candidates, or no room for any table, the piece stays open. The planner learns of that from the bound.
        if (error instanceof NoRoom) return;
        if (!isOutOfRoom(error)) throw error;
        if (tableSize <= SPLIT_TUNING.sampleTable) return;
      }
    }
  },
};

/** The budget has sufficed for `finished` children, so half as many make a piece that is likely to close. */
function groupChildren(open: readonly number[], finished: number): number[][] {
  const length = Math.max(Math.ceil(finished / 2), Math.ceil(open.length / SPLIT_TUNING.mostLists));
  return Array.from({ length: Math.ceil(open.length / length) }, (_, index) =>
    open.slice(index * length, (index + 1) * length),
  );
}
