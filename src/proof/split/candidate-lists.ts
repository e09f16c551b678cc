// The candidates of the nodes on the way down, as runs of one stack. Forward checking happens here: it is
// where a search spends most of its time.
import { SetSums, cutsAny } from "../../bounds/central/atom-sets.js";
import { countBits } from "../../bounds/tables.js";
import { type Candidates, MAX_CANDIDATES } from "./candidates.js";
import type { Cell, Table } from "./cell-tables.js";

/** Above any loss, as revenues fit 16 bits. */
const LOSSES = 2 ** 16;
/** A shorter list is not worth setting anything up for. */
const LONG_LIST = 2000;

export class CandidateLists {
  work = 0;
  ids: Int32Array;
  /** How far each lowers its node's rounded bound. */
  losses: Int32Array;
  private gathered = new Uint16Array(0);
  private readonly packing = new SetSums();
  private keys = new Float64Array(64);

  /** The stack starts with every candidate. */
  constructor(private readonly candidates: Candidates) {
    const { length } = candidates.facts;
    [this.ids, this.losses] = [0, 0].map(() => new Int32Array(2 * length + 64));
    for (let id = 0; id < length; id++) this.ids[id] = id;
  }

  /**
   * Writes from `start` on those of the run `from` to `to` that cut a cell and lose less than `slack`, and
   * returns where they end. `start` is `from`, or not below `to`.
   */
  filter(
    entries: Uint16Array,
    cells: readonly Cell[],
    slack: number,
    from: number,
    to: number,
    start: number,
  ): number {
    this.reserve(start + to - from);
    const { ids, losses } = this;
    let isFirst = true;
    for (const { core, table } of cells) {
      if ((core & (core - 1)) === 0) continue;
      const carry: number = isFirst ? 0 : -1;
      const isScattered = table.offset === 0 && to - from > LONG_LIST + (1 << countBits(core));
      const end: number = isScattered
        ? this.addGatheredLosses(entries, core, slack, carry, from, to, start)
        : this.addLosses(entries, table, core, slack, carry, from, to, start);
      this.work += 4 + to - from;
      [from, to, isFirst] = [start, end, false];
    }
    const { lows, highs } = this.candidates;
    let end = start;
    for (let at = from; at < to; at++) {
      const id = ids[at];
      const loss = isFirst ? 0 : losses[at];
      if (loss === 0 && !cutsAny(cells, lows[id], highs[id])) continue;
      ids[end] = id;
      losses[end++] = loss;
    }
    this.work += to - from;
    return end;
  }

  /** One cell's part of `filter`. With a `carry` of 0, the losses so far do not count. */
  private addLosses(
    entries: Uint16Array,
    { offset, sides }: Table,
    core: number,
    slack: number,
    carry: number,
    from: number,
    to: number,
    start: number,
  ): number {
    const { ids, losses } = this;
    const whole = entries[offset + core];
    let end = start;
    // Without a branch on the result, the processor can wait for many entries at once.
    for (let at = from; at < to; at++) {
      const id = ids[at];
      const inside = sides[id] & core;
      const loss =
        (losses[at] & carry) + whole - entries[offset + inside] - entries[offset + (core ^ inside)];
      ids[end] = id;
      losses[end] = loss;
      end = (end + ((loss - slack) >>> 31)) | 0;
    }
    return end;
  }

  /** The same for a long list and the root's table, in which a cell's few entries lie too far apart for the cache. */
  private addGatheredLosses(
    entries: Uint16Array,
    core: number,
    slack: number,
    carry: number,
    from: number,
    to: number,
    start: number,
  ): number {
    const { ids, losses } = this;
    const { lows } = this.candidates;
    const last = (1 << countBits(core)) - 1;
    if (this.gathered.length <= last) this.gathered = new Uint16Array(last + 1);
    const { gathered } = this;
    for (let packed = 0, inside = 0; packed <= last >> 1; packed++, inside = (inside - core) & core)
      gathered[packed] = gathered[last - packed] = entries[core] - entries[inside] - entries[core ^ inside];
    const digits = Array.from({ length: 32 }, (_, atom) => 1 << countBits(core & ~(-1 << atom)));
    const packing = this.packing.load(digits, { low: core, high: 0 });
    let end = start;
    for (let at = from; at < to; at++) {
      const id = ids[at];
      const loss = (losses[at] & carry) + gathered[packing.ofLow(lows[id])];
      ids[end] = id;
      losses[end] = loss;
      end = (end + ((loss - slack) >>> 31)) | 0;
    }
    return end;
  }

  /** Keeps those of a run that pass the test, and returns where they end. */
  keep(from: number, to: number, passes: (id: number, loss: number) => boolean): number {
    const { ids, losses } = this;
    let end = from;
    for (let at = from; at < to; at++) {
      if (!passes(ids[at], losses[at])) continue;
      ids[end] = ids[at];
      losses[end++] = losses[at];
    }
    this.work += 4 * (to - from);
    return end;
  }

  /** Moves to the front of a run those that part two atoms, and returns where they end. */
  gatherParting(from: number, to: number, one: number, other: number): number {
    const { lows, highs } = this.candidates;
    const [first, second] = [one < 32 ? lows : highs, other < 32 ? lows : highs];
    let end = from;
    for (let at = from; at < to; at++) {
      const id = this.ids[at];
      if (((first[id] >>> (one & 31)) ^ (second[id] >>> (other & 31))) & 1) this.swap(at, end++);
    }
    this.work += to - from;
    return end;
  }

  /** Moves to the front of a run those that are wanted, in that order, and returns where they end. */
  gatherListed(from: number, to: number, wanted: readonly number[]): number {
    const rankOf = new Map(wanted.map((id, rank): [number, number] => [id, rank]).reverse());
    let end = from;
    for (let at = from; at < to; at++) if (rankOf.has(this.ids[at])) this.swap(at, end++);
    const found = Array.from(this.ids.subarray(from, end), (id, at) => ({
      id,
      loss: this.losses[from + at],
    }));
    found.sort((a, b) => (rankOf.get(a.id) as number) - (rankOf.get(b.id) as number));
    found.forEach(({ id, loss }, at) => ([this.ids[from + at], this.losses[from + at]] = [id, loss]));
    this.work += 4 * (to - from);
    return end;
  }

  /** Orders a run by falling loss, and equal losses by their facts. */
  sort(from: number, to: number): void {
    const { ids, losses } = this;
    if (to - from < 2) return;
    if (this.keys.length < to - from) this.keys = new Float64Array(2 * (to - from));
    const keys = this.keys.subarray(0, to - from);
    for (let at = from; at < to; at++) keys[at - from] = (LOSSES - losses[at]) * MAX_CANDIDATES + ids[at];
    keys.sort();
    for (let at = from; at < to; at++) {
      const rank = Math.floor(keys[at - from] / MAX_CANDIDATES);
      ids[at] = keys[at - from] - rank * MAX_CANDIDATES;
      losses[at] = LOSSES - rank;
    }
    this.work += 30 + 10 * (to - from);
  }

  private swap(one: number, other: number): void {
    const { ids, losses } = this;
    const id = ids[one];
    const loss = losses[one];
    ids[one] = ids[other];
    losses[one] = losses[other];
    ids[other] = id;
    losses[other] = loss;
  }

  private reserve(length: number): void {
    if (length <= this.ids.length) return;
    [this.ids, this.losses] = [this.ids, this.losses].map((old) => {
      const larger = new Int32Array(length + (length >> 1));
      larger.set(old);
      return larger;
    });
  }
}
