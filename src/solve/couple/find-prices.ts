// Finds low prices for a lemma. The master suggests some, a search raises them until they are true, and the
// groups that forced it to go back to the master. So every pass ends with prices that could be used.
import type { GroupQuestion } from "../../bounds/group-search.js";
import { type Tariff, sumOf } from "../../bounds/market.js";
import { climb } from "./climb.js";
import { Master } from "./master.js";
import type { Meter } from "../meter.js";
import { Repair } from "./repair.js";

export interface PriceRequest extends Pick<GroupQuestion, "market" | "later"> {
  readonly capacity: number;
  readonly start: Tariff;
  /** Groups that are likely to be tight. */
  readonly seeds: readonly (readonly number[])[];
  /** How far above the least total the prices may lie, as a share of it. */
  readonly tolerance: number;
  /** How many of the heaviest blocks may not be split between groups. */
  readonly whole: number;
  readonly ration: number;
}

export interface FoundPrices {
  readonly tariff: Tariff;
  /** About the least total that true prices can have. */
  readonly estimate: number;
  /** The groups that the relaxation uses, the most used first. */
  readonly groups: readonly (readonly number[])[];
  /** What a check of the prices will cost, about. */
  readonly passWork: number;
}

const MAX_PASSES = 40;
const MAX_TURNS = 12;
const ROUNDS_PER_TURN = 20;
const PACE = 0.02;
/** This part of the tolerance is added to the prices, which spares a search the groups that just break even. */
const MARGIN = 0.3;
/** The master is near its answer once its misfit is within this many tolerances. */
const MISFIT = 20;

/** Undefined if the ration does not last for one pass. */
export function findPrices(request: PriceRequest, meter: Meter): FoundPrices | undefined {
  const { market, later, capacity, start, seeds, tolerance, whole } = request;
  const master = new Master(market, start.prices, start.fee, capacity, whole, PACE);
  for (const seed of seeds) master.add(seed);
  const margin = MARGIN * tolerance;
  const totalOf = ({ prices, fee }: Tariff): number => sumOf(prices) + capacity * fee;
  const settle = (): void => {
    const before = master.work;
    master.iterate(ROUNDS_PER_TURN);
    meter.spend(master.work - before);
  };
  let best: Tariff | undefined;
  let passWork = 0;
  meter.within(request.ration, () => {
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      const turnStart = meter.work;
      for (let turn = 0; (pass > 0 || seeds.length > 0) && turn < MAX_TURNS; turn++) {
        settle();
        const added = market.bids.length > 1 ? climb(market, master, margin, meter) : 0;
        const isSettled = added === 0 && master.misfit < MISFIT * tolerance;
        // The master gets about as much work as a search takes, and more in later passes.
        const allowance = (added > 0 ? 1 : 0.3) * passWork * (1 + pass / 4);
        const isSpent = (added === 0 || pass > 0) && meter.work - turnStart > allowance && turn >= pass / 4;
        if (isSettled || isSpent) {
          if (added > 0) settle();
          break;
        }
      }
      const prices = market.mass.map((mass, block) => Math.max(0, master.prices[block]) + margin * mass);
      const fee = Math.max(0, master.prices[market.size]);
      const passStart = meter.work;
      new Repair({ market, later, prices, floor: fee }, whole, meter.spend, (...group) =>
        master.add(...group),
      ).run();
      passWork = meter.work - passStart;
      if (!best || totalOf({ prices, fee }) < totalOf(best)) best = { prices, fee };
      if (totalOf(best) - master.total < tolerance * totalOf(best) && master.misfit < MISFIT * tolerance)
        break;
    }
  });
  return (
    best && {
      tariff: best,
      estimate: Math.min(master.total, totalOf(best)),
      groups: master.groupsInUse(),
      passWork,
    }
  );
}
