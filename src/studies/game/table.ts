// The whole game as one table of potentials. A payment is the potential less the potential with that
// mediator silenced, and payments add up to the gain over silence, so each entry follows from earlier ones.
import { type Labels, allPartitions, countParts } from "../../core/partition.js";
import type { Problem } from "../../core/problem.js";
import type { Profile } from "../../core/profile.js";
import { type Cell, Cells } from "./cells.js";
import { commonScale } from "./coalitions.js";

/** Profiles are numbered with the first mediator's report changing fastest, and silence as report 0. */
export class GameTable {
  /** Payments are in units of weight divided by this. */
  readonly scale: bigint;
  readonly profileCount: number;
  private readonly reports: readonly (readonly Labels[])[];
  private readonly strides: readonly number[];
  /** The mediators with more than one report. */
  private readonly choosers: readonly number[];
  private readonly potentials: bigint[] = [];

  constructor({ weights, knowledge }: Problem) {
    this.reports = knowledge.map((blocks) =>
      Array.from(allPartitions(countParts(blocks)), (groups) => blocks.map((block) => groups[block])),
    );
    let count = 1;
    this.strides = this.reports.map(({ length }) => (count *= length) / length);
    this.profileCount = count;
    this.choosers = [...knowledge.keys()].filter((mediator) => this.reports[mediator].length > 1);
    this.scale = commonScale(this.choosers.length);

    const cells = new Cells(weights);
    const fill = (undecided: number, joint: readonly Cell[], surplus: bigint): void => {
      if (undecided === 0) return this.append(surplus);
      for (const report of this.reports[this.choosers[undecided - 1]]) {
        const refined = cells.refine(joint, report);
        fill(undecided - 1, refined.cells, surplus + refined.gain);
      }
    };
    fill(this.choosers.length, [cells.whole], 0n);
  }

  profile(index: number): Profile {
    return this.reports.map((reports, mediator) => reports[this.choice(index, mediator)]);
  }

  payment(index: number, mediator: number): bigint {
    return this.potentials[index] - this.potentials[this.silenced(index, mediator)];
  }

  /** Whether no mediator can raise its payment, and so the potential, on its own. */
  isEquilibrium(index: number): boolean {
    return this.choosers.every((mediator) => {
      const [silenced, stride] = [this.silenced(index, mediator), this.strides[mediator]];
      return this.reports[mediator].every(
        (_, choice) => this.potentials[silenced + choice * stride] <= this.potentials[index],
      );
    });
  }

  private choice(index: number, mediator: number): number {
    return Math.floor(index / this.strides[mediator]) % this.reports[mediator].length;
  }

  private silenced(index: number, mediator: number): number {
    return index - this.choice(index, mediator) * this.strides[mediator];
  }

  private append(surplus: bigint): void {
    const index = this.potentials.length;
    let [total, speakers] = [surplus * this.scale, 0];
    for (const mediator of this.choosers) {
      const silenced = this.silenced(index, mediator);
      if (silenced === index) continue;
      total += this.potentials[silenced];
      speakers++;
    }
    this.potentials.push(speakers === 0 ? 0n : total / BigInt(speakers));
  }
}
