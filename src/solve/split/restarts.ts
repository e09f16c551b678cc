// Good profiles for a small instance: simulated annealing on all mediators at once, with restarts. A run first draws
// how many signals each mediator may use, since good profiles have few, and heat would hand out many.
import { ShortWeights } from "../../bounds/central/short-weights.js";
import { countParts, refine } from "../../core/partition.js";
import { Random } from "../../core/random.js";
import { type Splitter, splittersOf } from "../../proof/split/splits.js";
import type { Ledger, Method, Task } from "../engine.js";
import { SmallProfile } from "./small-profile.js";
import { SPLIT_TUNING } from "./tuning.js";

/** A loss is accepted up to the temperature times one of these, drawn evenly: the Metropolis rule. */
const TOLERANCES = Float64Array.from({ length: 256 }, (_, index) => -Math.log((index + 0.5) / 256));

interface Result {
  readonly value: number;
  /** By mediator, how many signals it could use. */
  readonly room: readonly number[];
}

export class Restarts implements Method {
  readonly isDone: boolean;
  private readonly random = new Random(1);
  private readonly splitters: readonly Splitter[];
  private readonly able: readonly number[];
  private readonly profile: SmallProfile;
  /** What an atom can gain by competition, on average. It sets the scale of temperatures and penalties. */
  private readonly scale: number;
  /** The best runs so far, best first. */
  private elite: Result[] = [];
  private runs = 0;

  constructor(
    private readonly task: Task,
    private readonly ledger: Pick<Ledger, "offer" | "report">,
  ) {
    const { problem, limits } = task;
    const weights = new ShortWeights(problem);
    const { tops, seconds } = weights;
    this.splitters = splittersOf(problem, limits, [...tops.keys()]);
    this.able = [...this.splitters.keys()].filter((mediator) => this.splitters[mediator].splitCount > 0);
    this.isDone = this.able.length === 0 || limits.maxSignals === 1 || limits.maxSpeakers === 0;
    this.scale = tops.reduce((sum, top, atom) => sum + top - seconds[atom], 0) / tops.length;
    this.profile = new SmallProfile(
      weights,
      this.splitters,
      limits,
      Math.ceil(SPLIT_TUNING.penalty * this.scale) + 1,
    );
  }

  step(): void {
    const { random, elite, profile } = this;
    const { problem } = this.task;
    const { eliteRuns, movesPerAtom, longestRun, hottest, coldest, openingPoint } = SPLIT_TUNING;
    const room =
      this.runs++ > 2 * eliteRuns && random.chance(1, 2) ? random.pick(elite).room : this.drawRoom();
    const moves = movesPerAtom * problem.weights.length * Math.min(longestRun, Math.sqrt(this.runs));
    const opened = this.withMoreRoom(room);
    profile.signals.forEach((signals, mediator) => signals.set(this.drawSignals(mediator, room[mediator])));
    const best = { value: -Infinity, signals: profile.signals.map((own) => own.slice()) };
    const warm = hottest + (coldest - hottest) * openingPoint;
    const work =
      this.anneal(room, openingPoint * moves, hottest, warm, best) +
      this.anneal(opened, (1 - openingPoint) * moves, warm, coldest, best);
    this.ledger.offer(profile.profileOf(best.signals));
    this.ledger.report(work);
    this.elite = [...elite, { value: best.value, room }]
      .sort((a, b) => b.value - a.value)
      .slice(0, eliteRuns);
  }

  /** Keeps the best profile met in `best`, and returns its work. */
  private anneal(
    room: readonly number[],
    moves: number,
    from: number,
    to: number,
    best: { value: number; signals: Int32Array[] },
  ): number {
    const { profile, splitters, scale } = this;
    const speakers = this.able.filter((mediator) => room[mediator] > 1);
    const active = this.speakersOf(room);
    const mediators = Int32Array.from(
      speakers.flatMap((mediator) => Array.from(profile.signals[mediator], () => mediator)),
    );
    const blocks = Int32Array.from(speakers.flatMap((mediator) => [...profile.signals[mediator].keys()]));
    profile.reset(active);
    // A linear congruential generator is random enough here, and several times as fast as `Random`.
    let state = this.random.next() | 0;
    for (let move = 0; move < moves; move++) {
      if (profile.value > best.value) {
        best.value = profile.value;
        for (const mediator of speakers) best.signals[mediator].set(profile.signals[mediator]);
      }
      state = (Math.imul(state, 1664525) + 1013904223) | 0;
      // Blocks take turns.
      const turn = move % blocks.length;
      const [mediator, block] = [mediators[turn], blocks[turn]];
      const signals = profile.signals[mediator];
      let signal = Math.imul(state >>> 20, room[mediator] - 1) >> 12;
      if (signal >= signals[block]) signal++;
      if (splitters[mediator].isRanged && !keepsOrder(signals, block, signal)) continue;
      const tolerance = scale * (from + ((to - from) * move) / moves) * TOLERANCES[(state >>> 12) & 255];
      if (profile.move(mediator, block, signal, false) >= -tolerance)
        profile.move(mediator, block, signal, true);
    }
    const { weights, bidderCount } = this.task.problem;
    return (moves * (weights.length * speakers.length * (bidderCount + active.length + 4))) / blocks.length;
  }

  /** Adds signals until reports drawn at random make a number of parts that good profiles have. */
  private drawRoom(): number[] {
    const { random, splitters } = this;
    const { length } = this.task.problem.weights;
    const wanted = (length * random.between(SPLIT_TUNING.fewestParts, SPLIT_TUNING.mostParts)) / 100;
    const room = splitters.map(() => 1);
    for (let parts = 0; parts < wanted;) {
      const open = this.able.filter(this.growthTest(room));
      if (open.length === 0) break;
      room[random.pick(open)]++;
      const reports = this.speakersOf(room).map((mediator) => {
        const signals = this.drawSignals(mediator, room[mediator]);
        return splitters[mediator].blocks.map((block) => signals[block]);
      });
      parts = countParts(refine(length, reports));
      this.ledger.report(10 * length * reports.length + 10 * splitters.length);
    }
    return room;
  }

  /** The mediators that may speak, and the public ones. */
  private speakersOf(room: readonly number[]): number[] {
    return [...this.able.filter((mediator) => room[mediator] > 1), ...(this.task.limits.public ?? [])];
  }

  private drawSignals(mediator: number, room: number): Int32Array {
    const { blockCount, isRanged } = this.splitters[mediator];
    const isPublic = this.task.limits.public?.includes(mediator);
    const signals = new Int32Array(blockCount).map((_, block) =>
      isPublic ? block : this.random.below(room),
    );
    return isRanged ? signals.sort() : signals;
  }

  /** Near its end, a run may use one more signal for each mediator. */
  private withMoreRoom(room: readonly number[]): number[] {
    const more = [...room];
    const some = this.random.shuffled(this.able).slice(0, SPLIT_TUNING.mostOpened);
    for (const mediator of some) if (this.growthTest(more)(mediator)) more[mediator]++;
    return more;
  }

  /** Whether a mediator may have one more signal. */
  private growthTest(room: readonly number[]): (mediator: number) => boolean {
    const { maxSignals = Infinity, maxSpeakers = Infinity } = this.task.limits;
    // Each speaker that matters adds a part, and each slows every move.
    const mostSpeakers = Math.min(maxSpeakers, this.task.problem.weights.length);
    const mayJoin = room.filter((count) => count > 1).length < mostSpeakers;
    return (mediator) =>
      room[mediator] < Math.min(maxSignals, this.splitters[mediator].blockCount) &&
      (mayJoin || room[mediator] > 1);
  }
}

/** Under ranges, the signals never fall from one block to the next. */
function keepsOrder(signals: Int32Array, block: number, signal: number): boolean {
  return (
    (block === 0 || signals[block - 1] <= signal) &&
    (block === signals.length - 1 || signal <= signals[block + 1])
  );
}
