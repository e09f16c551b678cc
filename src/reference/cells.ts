import { loose, withoutLemma } from "./cell-bounds.js";
import { must } from "./faults.js";
import type { JsonObject } from "./json.js";
import { range, sum } from "./lists.js";
import type { Assumption, Fact } from "./pieces.js";
import { type Atoms, type Reduced, bidsOn } from "./reduced.js";
import { boundOfReports } from "./reports.js";
import { type Rounded, roundedBids, steppedBound } from "./rounding.js";
import { ruledOut } from "./ruled-out.js";
import { atLeast, having, listOf, whole } from "./shapes.js";
import { lastStageTree } from "./slots.js";
import { type Stage, Stages } from "./stages.js";
import { type Table, bestPartition, groupsWithin, plus, secondBidTable } from "./subsets.js";
import { treeValue } from "./tree.js";
import { checkTwin, twinShape } from "./twins.js";

const cellsKeys = having({
  order: listOf(whole),
  tableLimit: atLeast(1),
  lemmaSizes: listOf(whole),
  twins: listOf(twinShape),
});

/** The rule `cells`. */
export function cellsBound(
  reduced: Reduced,
  proof: JsonObject,
  _claimed: bigint,
  assumptions: Assumption[],
): bigint {
  const { order, tableLimit, lemmaSizes, twins } = cellsKeys(proof, "proof");
  const { atoms, mediators, maxSpeakers } = reduced;
  must(
    `${order.toSorted((a, b) => a - b)}` === `${range(mediators.length)}`,
    "the order must hold each mediator once",
  );
  const earlyBlocks = sum(order.slice(0, -1).map((mediator) => mediators[mediator].blocks.length));
  must(earlyBlocks <= 1200, "the mediators before the last have over 1200 blocks");
  must(tableLimit <= 20, "the table limit is above 20");
  must(lemmaSizes.length <= 16, "there are over 16 lemma sizes");
  for (const twin of twins) checkTwin(reduced, order, twin);
  const stages = new Stages(reduced, twins);
  const mayAssume = twins.every(
    ({ mediators: [earlier, later] }) => earlier < later && reduced.listed.size === 0,
  );
  const used = assumptions.filter(({ kind }) => mayAssume && kind === "signal");
  return steppedBound(reduced, proof, (on) => {
    const moves = new Moves(on, stages, tableLimit, lemmaSizes, used);
    return Math.max(-(2 ** 30), moves.move([atoms], stages.stage(order, maxSpeakers), []));
  });
}

/** "Moves" and "Branches". In a group here, bit i stands for the block `met[i]`, which keeps the order of groups. */
class Moves {
  constructor(
    private readonly on: Rounded,
    private readonly stages: Stages,
    private readonly tableLimit: number,
    private readonly lemmaSizes: number[],
    private readonly assumptions: Assumption[],
  ) {}

  /** A move on the main line has its `fixed` groups. There `met` holds every block. */
  move(cells: Atoms[], stage: Stage, fixed?: Fact[]): number {
    const { on } = this;
    const choice = on.steps.choice();
    if (choice === 0) return Infinity;
    on.steps.must((stage.isLast ? [2, 3, 4] : [1]).includes(choice), "this stage has no such move");
    on.steps.must(choice === 4 || stage.blocks.length <= 20, "this move takes at most 20 blocks");
    const atoms = cells.flat();
    const met = [...new Set(atoms.map((atom) => stage.blockOf[atom]))].sort((a, b) => a - b);
    if (choice === 1) return this.branch(cells, stage, met, fixed);
    if (choice === 4) return treeValue(on, lastStageTree(on, cells, stage, met));

    const bestReport = <T extends number | bigint>(bids: (set: Atoms) => T[], zero: T): T => {
      const tableOf = (cell: Atoms): Table<T> =>
        secondBidTable(
          met.map((block) => bids(cell.filter((atom) => stage.blockOf[atom] === block))),
          zero,
        );
      const total = tableOf(cells[0]);
      for (const cell of cells.slice(1))
        tableOf(cell).forEach((value, group) => (total[group] = plus(total[group], value)));
      return bestPartition(total, on.maxSignals);
    };
    if (choice === 2) return bestReport<number>((set) => roundedBids(on, set), 0);
    return on.rounded(
      bestReport<bigint>((set) => bidsOn(on.weights, set), 0n),
      atoms,
    );
  }

  private separate(cell: Atoms, stage: Stage): number {
    const key = cell.join();
    let value = stage.known.get(key);
    if (value === undefined) {
      const hasLemma = cell.length > (this.lemmaSizes[stage.list.length - 1] ?? Infinity);
      value = hasLemma
        ? Math.min(loose(this.on, cell, stage), this.move([cell], stage))
        : withoutLemma(this.on, cell, stage, this.tableLimit);
      stage.known.set(key, value);
    }
    return value;
  }

  private branch(cells: Atoms[], stage: Stage, met: number[], fixed?: Fact[]): number {
    const { steps, maxSignals } = this.on;
    /** With no step left this branch cannot go on, whatever its table holds. */
    if (steps.ended) return Infinity;
    const all = 2 ** met.length - 1;
    const afterSpeech = this.stages.afterSpeech(stage);
    const afterOnePart = this.stages.afterOnePart(stage, met.length);
    const bitOfBlock = stage.blocks.map((_, block) => (met.includes(block) ? 2 ** met.indexOf(block) : 0));
    const bitOf = (atom: number): number => bitOfBlock[stage.blockOf[atom]];
    const piece = (cell: Atoms, group: number): Atoms => cell.filter((atom) => group & bitOf(atom));

    const alone = new Array<number>(all + 1).fill(0);
    for (const cell of cells) {
      const meeting = cell.reduce((group, atom) => group | bitOf(atom), 0);
      const values = new Array<number>(all + 1).fill(0);
      for (const group of groupsWithin(meeting))
        values[group] = this.separate(piece(cell, group), afterSpeech);
      for (let group = 1; group < all; group++) alone[group] += values[group & meeting];
      alone[all] += this.separate(cell, afterOnePart);
    }
    if (steps.choice() === 0) return Infinity;

    /** The group that a step names, or 0 if that is not a set of blocks of `met`. */
    const groupOfStep = (step: number): number => {
      const blocks = met.filter((block) => (step >> block) & 1);
      const isWithinMet = sum(blocks.map((block) => 2 ** block)) === step;
      return isWithinMet ? sum(blocks.map((block) => bitOfBlock[block])) : 0;
    };

    const [mediator] = stage.list;
    const fixedAfter = (groups: number[]): Fact[] => [
      ...(fixed ?? []),
      ...groups.map((index) => ({ mediator, index })),
    ];
    return boundOfReports<Atoms>(steps, maxSignals, {
      alone,
      groupOf: groupOfStep,
      piecesIn: (group) => cells.map((cell) => piece(cell, group)).filter((set) => set.length > 0),
      follow: (pieces, group, isLast, earlier) =>
        this.move(
          pieces,
          group === all ? afterOnePart : afterSpeech,
          fixed && isLast ? fixedAfter([...earlier, group]) : undefined,
        ),
      ruledOut: fixed && ((earlier, open) => ruledOut(this.assumptions, fixedAfter(earlier), mediator, open)),
    });
  }
}
