// Good profiles where a mediator has many blocks: heat-bath annealing, one mediator at a time. Good profiles
// have few signals and several silent mediators, so runs start from those, or from the best profile reheated.
import { Rounding } from "../../bounds/rounding.js";
import { type Labels, canonical, countParts, listParts, refine } from "../../core/partition.js";
import { type Profile, speaks, withinLimits } from "../../core/profile.js";
import { Random } from "../../core/random.js";
import type { Ledger, Task } from "../engine.js";
import type { Meter } from "../meter.js";
import { CellTable } from "./cell-table.js";
import { Penalties, shortMasses } from "./penalties.js";
import { Recutting } from "./recutting.js";
import { Regrouping } from "./regrouping.js";

/** By mediator, the signal of each block. */
type Signals = Int32Array[];

interface Schedule {
  readonly stages: number;
  readonly heat: number;
  readonly softness: number;
}

/** The first run is short, so that even a large instance soon has a fair profile. */
const FIRST_STAGES = 3;
const STAGES = 10;
/** Later runs cool more slowly. */
const MORE_STAGES = 20;
const COLD_STAGES = 2;
const SWEEPS = 4;
/** How many signals a mediator may add in one turn. */
const NEW_SIGNALS = 4;
/** Signals × cells × bidders. A mediator whose table would be larger misses its turn. */
const MAX_SUMS = 2e7;
const FEW_BLOCKS = 16;
/** In the cold stages, a broken condition outweighs any revenue. */
const COLD_STRICTNESS = 1e6;

export class Annealer {
  private readonly random = new Random(1);
  private readonly rounding: Rounding;
  private readonly atomsOfBlock: readonly (readonly number[][])[];
  /** The mediators that have a choice, those with most blocks first. */
  private readonly able: readonly number[];
  private readonly known: readonly number[];
  /** For the mediators with ranges. */
  private readonly recuttings: ReadonlyMap<number, Recutting>;
  private readonly share: ReturnType<typeof shortMasses> | undefined;
  /** The rounded revenue that a profile must pass to be worth an exact evaluation. */
  private offered = 0;
  private runs = 0;

  constructor(
    private readonly task: Task,
    private readonly ledger: Ledger,
    private readonly meter: Meter,
  ) {
    const { knowledge } = task.problem;
    this.rounding = new Rounding(task.problem);
    this.atomsOfBlock = knowledge.map(listParts);
    const { ranges = [], public: known = [], minShare } = task.limits;
    this.known = known;
    this.share = minShare && shortMasses(minShare);
    this.recuttings = new Map(
      ranges.map(({ mediator, positions }) => [
        mediator,
        new Recutting(this.rounding, task.limits, positions, this.random, meter),
      ]),
    );
    this.able = [...knowledge.keys()]
      .filter((mediator) => speaks(knowledge[mediator]) && !known.includes(mediator))
      .sort((a, b) => this.atomsOfBlock[b].length - this.atomsOfBlock[a].length);
  }

  run(): void {
    const { random, able } = this;
    const { maxSpeakers = Infinity } = this.task.limits;
    const run = this.runs++;
    const schedule = {
      stages: run === 0 ? FIRST_STAGES : STAGES + Math.min(MORE_STAGES, run >> 2),
      heat: 0.05 + 0.25 * this.chance() ** 2,
      softness: 0.1 + 0.5 * this.chance(),
    };
    if (run > 2 && (run % 4 !== 1 || run > 4 * able.length) && random.below(2) === 0)
      return this.reheat(schedule);
    // One mediator alone costs least, and is often the best.
    const alone = run % 4 === 1 && run < 4 * able.length ? [able[run >> 2]] : undefined;
    const count = Math.min(maxSpeakers, random.below(4) === 0 ? random.between(1, able.length) : able.length);
    const speakers = (alone ?? this.someOf(able, count)).slice(0, maxSpeakers);
    const signals = this.atomsOfBlock.map(({ length }, mediator) => {
      if (this.known.includes(mediator)) return Int32Array.from({ length }, (_, block) => block);
      return speakers.includes(mediator) ? this.scatter(mediator) : new Int32Array(length);
    });
    this.anneal(signals, speakers, schedule);
  }

  /** Improves a profile that is nearly right. It may have too many signals. */
  polish(profile: Profile): void {
    const chosen = this.able.map((mediator) => profile[mediator]);
    if (!withinLimits(chosen, { maxSpeakers: this.task.limits.maxSpeakers })) return;
    const signals = this.signalsOf(profile);
    const speakers = this.speakersWith(signals);
    this.anneal(signals, speakers, { stages: 0, heat: 0, softness: 0 });
    this.anneal(signals, speakers, { stages: 3, heat: 0.02, softness: 0.05 });
  }

  private reheat({ stages, heat, softness }: Schedule): void {
    const signals = this.signalsOf(this.ledger.best.profile);
    const speakers = this.speakersWith(signals);
    if (speakers.length > 1 && this.random.below(2) === 0) {
      const [mediator] = this.someOf(speakers, 1);
      signals[mediator] = this.scatter(mediator);
    }
    this.anneal(signals, speakers, {
      stages,
      heat: heat * this.chance(),
      softness: softness * this.chance(),
    });
  }

  private anneal(signals: Signals, speakers: readonly number[], { stages, heat, softness }: Schedule): void {
    const { meter, random } = this;
    // A short report that is held while the others are hot gets its chance: heat would wipe it out at once.
    const isHeld = signals.map(
      ({ length }) => speakers.length > 1 && length <= FEW_BLOCKS && random.below(10) < 3,
    );
    const firstStrictness = this.share || this.task.limits.apart ? 0.02 + this.chance() ** 2 : 0;
    let best: Signals | undefined;
    let view: Regrouping | undefined;
    for (let stage = 0; stage < stages + COLD_STAGES; stage++) {
      const left = stage < stages ? 1 - stage / stages : 0;
      for (const mediator of speakers) {
        if (meter.isStopped || (isHeld[mediator] && left > 0.4)) continue;
        const cells = this.cellsOf(signals, mediator);
        const recutting = this.recuttings.get(mediator);
        if (recutting) {
          const report = recutting.improve(this.reportOf(signals, mediator), cells);
          signals[mediator] = this.onBlocks(report, mediator);
        }
        if (!(view = this.viewOf(signals, mediator, cells))) continue;
        if (view.penalties)
          view.penalties.strictness = left > 0 ? firstStrictness / left ** 2 : COLD_STRICTNESS;
        if (!recutting) this.regroup(view, heat * left ** 2, softness * left ** 2, left > 0);
        meter.count(view.takeWork());
        if (view.value <= this.offered) continue;
        this.offered = view.value;
        best = signals.map((own) => own.slice());
      }
    }
    if (best) this.ledger.offer(best.map((_, mediator) => this.reportOf(best, mediator)));
  }

  private regroup(view: Regrouping, heat: number, softness: number, isHot: boolean): void {
    const { meter, random } = this;
    for (let sweep = 0, moved = true; sweep < SWEEPS && (moved || isHot) && !meter.isStopped; sweep++) {
      moved = view.sweep(random, heat, softness);
      meter.count(view.takeWork());
    }
    view.merge();
  }

  private reportOf(signals: Signals, mediator: number): Labels {
    return this.task.problem.knowledge[mediator].map((block) => signals[mediator][block]);
  }

  private onBlocks(report: Labels, mediator: number): Int32Array {
    return Int32Array.from(this.atomsOfBlock[mediator], ([atom]) => report[atom]);
  }

  /** The joint partition of the other mediators. */
  private cellsOf(signals: Signals, mediator: number): Labels {
    const { weights, bidderCount } = this.task.problem;
    const reports = [...this.able, ...this.known]
      .filter((other) => other !== mediator && speaks(signals[other]))
      .map((other) => this.reportOf(signals, other));
    this.meter.count(2000 + weights.length * (3 * bidderCount + 8 * reports.length + 16));
    return refine(weights.length, reports);
  }

  private viewOf(signals: Signals, mediator: number, cells: Labels): Regrouping | undefined {
    const { knowledge, bidderCount } = this.task.problem;
    const { apart } = this.task.limits;
    const own = (signals[mediator] = canonical(signals[mediator]));
    const room = Math.min(own.length, this.task.limits.maxSignals ?? Infinity, countParts(own) + NEW_SIGNALS);
    if (room * countParts(cells) * bidderCount > MAX_SUMS) return undefined;
    const table = new CellTable(this.rounding, this.atomsOfBlock[mediator], cells);
    const layout = { blocks: knowledge[mediator], cells, room };
    return new Regrouping(
      table,
      own,
      room,
      (apart || this.share) && new Penalties(table, layout, apart ?? [], this.share),
    );
  }

  private signalsOf(profile: Profile): Signals {
    const { maxSignals = Infinity } = this.task.limits;
    return profile.map((report, mediator) =>
      this.onBlocks(report, mediator).map((signal) =>
        this.known.includes(mediator) ? signal : signal % maxSignals,
      ),
    );
  }

  /** Those that speak, and as many others as may. */
  private speakersWith(signals: Signals): number[] {
    const silent = this.able.filter((mediator) => !speaks(signals[mediator]));
    const room = (this.task.limits.maxSpeakers ?? Infinity) - (this.able.length - silent.length);
    const added = this.someOf(silent, room);
    return this.able.filter((mediator) => !silent.includes(mediator) || added.includes(mediator));
  }

  private scatter(mediator: number): Int32Array {
    const { random } = this;
    const blockCount = this.atomsOfBlock[mediator].length;
    const count = Math.min(
      blockCount,
      this.task.limits.maxSignals ?? Infinity,
      random.between(1, blockCount > FEW_BLOCKS ? 12 : 4),
    );
    const recutting = this.recuttings.get(mediator);
    if (recutting) return this.onBlocks(recutting.scatter(count), mediator);
    return Int32Array.from({ length: blockCount }, () => random.below(count));
  }

  private someOf(mediators: readonly number[], count: number): number[] {
    const chosen = [...mediators];
    while (chosen.length > count) chosen.splice(this.random.below(chosen.length), 1);
    return chosen;
  }

  private chance(): number {
    return this.random.next() / 2 ** 32;
  }
}
