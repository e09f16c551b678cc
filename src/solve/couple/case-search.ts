// Coupled cells: lowers the proved bound round by round, and can be set aside between any two rounds.
import { Library } from "./library.js";
import type { Meter } from "../meter.js";
import type { Mirror } from "./mirror.js";
import { Round, type Tools } from "./round.js";
import { type Surroundings, Tightener } from "./tightener.js";

export class CaseSearch {
  isStuck = false;
  private readonly tools: Tools;
  /** The share of the gap that the next round aims to close. */
  private stride = 0.1;
  private walkWork = 0;

  constructor(
    readonly proof: Mirror,
    meter: Meter,
    around: Surroundings,
  ) {
    const library = new Library(proof, meter);
    const tightener = new Tightener(proof, library, meter, around);
    this.tools = { proof, library, tightener, meter, floor: () => around.floor() };
  }

  advance(): void {
    const { proof, meter, floor } = this.tools;
    const { divisor } = proof.grid.rounding;
    const bound = Number((proof.bound + divisor - 1n) / divisor);
    const aim = Math.floor(bound - Math.max(1, this.stride * (bound - floor())));
    // A round should be short, as the last one is lost, but long beside the walk that each repeats.
    const wanted = Math.max(3e6, 0.03 * meter.work, 4 * this.walkWork);
    const before = meter.work;
    const round = new Round(this.tools, aim, 2.5 * wanted, bound);
    const met = round.run();
    this.walkWork = meter.work - before - round.lemmaWork;
    if (met < bound) {
      proof.setSteps(round.steps);
      meter.count(this.walkWork / 2);
    }
    this.isStuck = round.isStuck;
    const factor = Math.max(0.5, Math.min(2, Math.sqrt(wanted / (1 + round.lemmaWork))));
    this.stride = Math.max(1e-4, Math.min(0.5, this.stride * factor));
  }
}
