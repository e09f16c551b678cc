// The revenue of a profile in rounded weights, kept up to date while single blocks change their signal.
import { listParts } from "../../core/partition.js";
import type { Random } from "../../core/random.js";
import type { Rounding } from "../../bounds/rounding.js";

export class JointTracker {
  value = 0;
  /** Atoms moved, times bidders: a measure of time that is the same on every machine. */
  work = 0;
  /** By mediator, the signal of each block and the number of blocks with each signal. */
  readonly signalOfBlock: Int32Array[];
  readonly blocksWithSignal: Int32Array[];
  private readonly atomsOfBlock: number[][][];
  /**
   * An atom's key is the XOR of a random code for each of its signals, so atoms with equal keys share a
   * part. A rare collision only misleads the search: results are evaluated exactly.
   */
  private readonly codes: Int32Array[];
  private readonly partOfAtom: Int32Array;
  private readonly partOfKey = new Map<number, number>();
  private readonly keyOfPart: Int32Array;
  private readonly sizes: Int32Array;
  private readonly prices: Int32Array;
  private readonly bids: Int32Array;
  private readonly unusedParts: number[];
  private readonly changedParts: number[] = [];
  private readonly isChanged: Uint8Array;

  /** Starts from silence. */
  constructor(
    private readonly rounding: Rounding,
    random: Random,
  ) {
    const { knowledge, weights } = rounding.problem;
    const room = weights.length + 1;
    this.atomsOfBlock = knowledge.map(listParts);
    this.signalOfBlock = this.atomsOfBlock.map(({ length }) => new Int32Array(length));
    this.blocksWithSignal = this.atomsOfBlock.map(({ length }) => new Int32Array(length).fill(length, 0, 1));
    this.codes = this.atomsOfBlock.map((blocks) => Int32Array.from(blocks, () => random.next() >>> 2));
    this.partOfAtom = new Int32Array(weights.length);
    [this.keyOfPart, this.sizes, this.prices] = [0, 0, 0].map(() => new Int32Array(room));
    this.isChanged = new Uint8Array(room);
    this.bids = new Int32Array(room * rounding.bidderCount);
    this.unusedParts = [...this.sizes.keys()];
    for (const atom of weights.keys()) this.enter(atom, 0);
    this.reprice();
  }

  move(mediator: number, block: number, signal: number): void {
    const old = this.signalOfBlock[mediator][block];
    const change = this.codes[mediator][old] ^ this.codes[mediator][signal];
    this.signalOfBlock[mediator][block] = signal;
    this.blocksWithSignal[mediator][old]--;
    this.blocksWithSignal[mediator][signal]++;
    for (const atom of this.atomsOfBlock[mediator][block]) {
      const part = this.partOfAtom[atom];
      const key = this.keyOfPart[part];
      this.count(atom, part, -1);
      if (this.sizes[part] === 0) {
        this.partOfKey.delete(key);
        this.unusedParts.push(part);
      }
      this.enter(atom, key ^ change);
    }
  }

  /** Brings `value` up to date after some moves. */
  reprice(): void {
    const { bids } = this;
    const { bidderCount } = this.rounding;
    for (const part of this.changedParts) {
      let [first, second] = [0, 0];
      for (let at = part * bidderCount; at < (part + 1) * bidderCount; at++) {
        if (bids[at] <= second) continue;
        second = Math.min(first, bids[at]);
        first = Math.max(first, bids[at]);
      }
      this.value += second - this.prices[part];
      this.prices[part] = second;
      this.isChanged[part] = 0;
    }
    this.changedParts.length = 0;
  }

  private enter(atom: number, key: number): void {
    let part = this.partOfKey.get(key);
    if (part === undefined) {
      part = this.unusedParts.pop() as number;
      this.partOfKey.set(key, part);
      this.keyOfPart[part] = key;
    }
    this.count(atom, (this.partOfAtom[atom] = part), 1);
  }

  private count(atom: number, part: number, sign: 1 | -1): void {
    const { weights, bidderCount } = this.rounding;
    for (let bidder = 0; bidder < bidderCount; bidder++) {
      this.bids[part * bidderCount + bidder] += sign * weights[atom * bidderCount + bidder];
    }
    this.sizes[part] += sign;
    this.work += bidderCount + 10;
    if (this.isChanged[part] === 0) this.changedParts.push(part);
    this.isChanged[part] = 1;
  }
}
