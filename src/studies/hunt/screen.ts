// A floating-point copy of a small Shapley game, hundreds of times faster than the exact one. It only tells a
// hunt where to look: every ratio that a hunt reports comes from the exact game.
import { type Labels, allPartitions, countParts, listParts, refine } from "../../core/partition.js";

/** Potentials that differ at all differ by more, since values are integers and speakers are few. */
const TIE = 1e-6;

export interface Estimate {
  readonly optimum: number;
  readonly silence: number;
  readonly bestEquilibrium: number;
  readonly worstEquilibrium: number;
}

/** The game of fixed mediators, for any values. Profiles are numbered as in the game's exact table. */
export class Screen {
  /** The items of each part that occurs in some joint partition. */
  private readonly parts: number[][] = [];
  private readonly partsOfProfile: number[][];
  /** For each mediator with a choice, and each profile: that profile with the mediator silenced. */
  private readonly silenced: Int32Array[] = [];
  private readonly prices: Float64Array;
  private readonly revenues: Float64Array;
  private readonly potentials: Float64Array;
  /** The highest potential that each mediator can reach, stored at the profile in which it is silent. */
  private readonly ceilings: Float64Array[];

  constructor(knowledge: readonly Labels[]) {
    const itemCount = knowledge[0].length;
    let joints: Labels[] = [new Int32Array(itemCount)];
    const strides: [number, number][] = [];
    for (const blocks of knowledge.filter((labels) => countParts(labels) > 1)) {
      const reports = Array.from(allPartitions(countParts(blocks)), (groups) =>
        blocks.map((block) => groups[block]),
      );
      const earlier = joints;
      joints = reports.flatMap((report) => earlier.map((joint) => refine(itemCount, [joint, report])));
      strides.push([earlier.length, joints.length]);
    }
    for (const [stride, period] of strides)
      this.silenced.push(Int32Array.from(joints, (_, index) => index - (index % period) + (index % stride)));

    const numbers = new Map<number, number>();
    this.partsOfProfile = joints.map((joint) =>
      listParts(joint).map((part) => {
        const key = part.reduce((bits, item) => bits + 2 ** item, 0);
        const number = numbers.get(key) ?? this.parts.push(part) - 1;
        numbers.set(key, number);
        return number;
      }),
    );
    this.prices = new Float64Array(this.parts.length);
    [this.revenues, this.potentials, ...this.ceilings] = Array.from(
      { length: 2 + strides.length },
      () => new Float64Array(joints.length),
    );
  }

  /** `values` holds the first item's value for each of the bidders, then the second item's, and so on. */
  estimate(values: Float64Array, bidders: number): Estimate {
    const { revenues, potentials, silenced, ceilings } = this;
    this.fillPrices(values, bidders);
    this.fillPotentials();
    let [optimum, bestEquilibrium, worstEquilibrium] = [0, 0, Infinity];
    for (let profile = 0; profile < revenues.length; profile++) {
      optimum = Math.max(optimum, revenues[profile]);
      let content = 0;
      while (
        content < silenced.length &&
        ceilings[content][silenced[content][profile]] < potentials[profile] + TIE
      )
        content++;
      if (content < silenced.length) continue;
      bestEquilibrium = Math.max(bestEquilibrium, revenues[profile]);
      worstEquilibrium = Math.min(worstEquilibrium, revenues[profile]);
    }
    return { optimum, silence: revenues[0], bestEquilibrium, worstEquilibrium };
  }

  private fillPrices(values: Float64Array, bidders: number): void {
    for (let part = 0; part < this.parts.length; part++) {
      const items = this.parts[part];
      let first = 0;
      let second = 0;
      for (let bidder = 0; bidder < bidders; bidder++) {
        let bid = 0;
        for (let index = 0; index < items.length; index++) bid += values[items[index] * bidders + bidder];
        if (bid <= second) continue;
        second = bid > first ? first : bid;
        if (bid > first) first = bid;
      }
      this.prices[part] = second;
    }
  }

  /** Payments add up to the gain over silence, so each potential follows from those with one speaker fewer. */
  private fillPotentials(): void {
    const { partsOfProfile, prices, revenues, potentials, silenced, ceilings } = this;
    for (let profile = 0; profile < revenues.length; profile++) {
      const parts = partsOfProfile[profile];
      let total = 0;
      for (let index = 0; index < parts.length; index++) total += prices[parts[index]];
      revenues[profile] = total;
      total -= revenues[0];
      let speakers = 0;
      for (let mediator = 0; mediator < silenced.length; mediator++) {
        if (silenced[mediator][profile] === profile) continue;
        total += potentials[silenced[mediator][profile]];
        speakers++;
      }
      const potential = (potentials[profile] = speakers === 0 ? 0 : total / speakers);
      for (let mediator = 0; mediator < silenced.length; mediator++) {
        const base = silenced[mediator][profile];
        if (base === profile || potential > ceilings[mediator][base]) ceilings[mediator][base] = potential;
      }
    }
  }
}
