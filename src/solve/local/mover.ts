import type { SignalLimits } from "../../core/profile.js";
import type { Random } from "../../core/random.js";
import type { JointTracker } from "./joint-tracker.js";

/** Makes random changes to a profile, and can take back the last. */
export class Mover {
  /** Triples of a mediator, a block and its old signal. */
  private readonly moves: number[] = [];
  private speakers = 0;

  constructor(
    private readonly tracker: JointTracker,
    private readonly random: Random,
    private readonly able: readonly number[],
    private readonly limits: SignalLimits,
  ) {}

  discloseAll(): void {
    for (const mediator of this.able) {
      const blockCount = this.tracker.signalOfBlock[mediator].length;
      for (let block = 1; block < blockCount; block++) this.apply(mediator, block, block);
    }
    this.tracker.reprice();
  }

  /** Returns whether the changed profile keeps to the limits. */
  propose(): boolean {
    this.moves.length = 0;
    this.tracker.work += 20;
    const kind = this.draw(8);
    if (kind === 0) this.mergeSignals();
    if (kind <= 1) this.moveBlock();
    if (kind !== 0 || this.draw(2) === 0) this.moveBlock();
    this.tracker.reprice();
    return this.speakers <= (this.limits.maxSpeakers ?? Infinity);
  }

  undo(): void {
    const { moves } = this;
    for (let at = moves.length - 3; at >= 0; at -= 3) this.apply(moves[at], moves[at + 1], moves[at + 2]);
    this.tracker.reprice();
  }

  /** Turns a copy of the signals into those before the last change. */
  before(signals: Int32Array[]): Int32Array[] {
    const { moves } = this;
    for (let at = moves.length - 3; at >= 0; at -= 3) signals[moves[at]][moves[at + 1]] = moves[at + 2];
    return signals;
  }

  /** A block joins another block's signal, or takes an unused one. */
  private moveBlock(): void {
    const mediator = this.able[this.draw(this.able.length)];
    const signals = this.tracker.signalOfBlock[mediator];
    const block = this.draw(signals.length);
    let signal = signals[(block + 1 + this.draw(signals.length - 1)) % signals.length];
    if (signal === signals[block] || this.draw(8) === 0) {
      const unused = this.tracker.blocksWithSignal[mediator].indexOf(0);
      if (unused >= 0 && unused < (this.limits.maxSignals ?? Infinity)) signal = unused;
    }
    if (signal !== signals[block]) this.record(mediator, block, signal);
  }

  private mergeSignals(): void {
    const mediator = this.able[this.draw(this.able.length)];
    const signals = this.tracker.signalOfBlock[mediator];
    const [from, to] = [signals[this.draw(signals.length)], signals[this.draw(signals.length)]];
    this.tracker.work += signals.length;
    for (let block = 0; from !== to && block < signals.length; block++) {
      if (signals[block] === from) this.record(mediator, block, to);
    }
  }

  private record(mediator: number, block: number, signal: number): void {
    this.moves.push(mediator, block, this.tracker.signalOfBlock[mediator][block]);
    this.apply(mediator, block, signal);
  }

  private apply(mediator: number, block: number, signal: number): void {
    const [signals, counts] = [this.tracker.signalOfBlock[mediator], this.tracker.blocksWithSignal[mediator]];
    if (counts[signals[block]] === signals.length) this.speakers++;
    this.tracker.move(mediator, block, signal);
    if (counts[signal] === signals.length) this.speakers--;
  }

  private draw(bound: number): number {
    return this.random.next() % bound;
  }
}
