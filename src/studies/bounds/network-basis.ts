// An exact simplex basis for a linear program whose columns have at most two entries: a network with gains.
// Each row owns one basic column, whose other entry points to another row. Following these pointers ends
// at a column of one entry or runs into a cycle, so a pivot is two walks and needs no matrix.
import { Random } from "../../core/random.js";
import { Rational } from "../../core/rational.js";

export interface Column {
  /** What a unit of it adds to the objective, which is maximised. */
  readonly gain: Rational;
  /** One or two, and none is zero. */
  readonly entries: readonly { readonly row: number; readonly coefficient: Rational }[];
  value: Rational;
}

/** A row's own equation, solved: its price is `base` plus `factor` times the price of `next`. */
interface Link {
  readonly own: Rational;
  readonly base: Rational;
  readonly factor: Rational;
  readonly next: number | undefined;
}

function linkOf({ gain, entries }: Column, row: number): Link {
  const [{ coefficient: own }, other] = entries[0].row === row ? entries : entries.toReversed();
  const factor = Rational.ZERO.minus(other?.coefficient ?? Rational.ZERO).dividedBy(own);
  return { own, base: gain.dividedBy(own), factor, next: other?.row };
}

export class NetworkBasis<C extends Column> {
  private readonly links: Link[];
  private readonly prices = new Map<number, Rational>();
  /** For each row, those whose known prices were derived from its own. */
  private readonly dependents = new Map<number, Set<number>>();

  /** Each row's value is taken as larger by an infinitesimal times this. It breaks ties, which could cycle for ever. */
  private readonly nudges: Rational[];

  /** `columns` has the one that each row owns, with feasible values. */
  constructor(readonly columns: C[]) {
    const random = new Random(1);
    this.links = columns.map(linkOf);
    this.nudges = columns.map(() => Rational.of(1 + random.next()));
  }

  /** The dual value of a row. */
  price(start: number): Rational {
    const { rows, end } = this.walk(start, (row) => this.prices.has(row));
    let price = end === undefined ? Rational.ZERO : this.prices.get(end);
    if (!price) {
      const cycle = rows.slice(rows.indexOf(end as number));
      const once = cycle.reduceRight((after, row) => this.priceFrom(row, after), Rational.ZERO);
      price = once.dividedBy(this.leak(cycle));
    }
    for (const row of rows.toReversed()) {
      this.prices.set(row, (price = this.priceFrom(row, price)));
      const { next } = this.links[row];
      if (next !== undefined) this.dependents.set(next, (this.dependents.get(next) ?? new Set()).add(row));
    }
    return price;
  }

  /** Brings in a column that gains more than its rows' prices. Returns the rows whose known prices are void. */
  enter(entering: C): number[] {
    const falls = new Map<number, Rational>();
    const paths = entering.entries.map(({ row, coefficient }) => this.absorb(row, coefficient, falls));
    const { leaving, step, nudge } = [...falls]
      .filter(([, fall]) => fall.numerator > 0n)
      .map(([row, fall]) => ({
        leaving: row,
        step: this.columns[row].value.dividedBy(fall),
        nudge: this.nudges[row].dividedBy(fall),
      }))
      .reduce((a, b) => ((b.step.compare(a.step) || b.nudge.compare(a.nudge)) < 0 ? b : a));
    for (const [row, fall] of falls) {
      this.columns[row].value = this.columns[row].value.minus(fall.times(step));
      this.nudges[row] = this.nudges[row].minus(fall.times(nudge));
    }

    // The rows on the way to the one that lost its column each take over that of the row before.
    const path = paths[paths[0].includes(leaving) ? 0 : 1];
    const turned = path.slice(0, path.indexOf(leaving) + 1);
    let [handed, handedNudge] = [{ ...entering, value: step }, nudge];
    for (const row of turned) {
      [this.columns[row], handed] = [handed, this.columns[row]];
      [this.nudges[row], handedNudge] = [handedNudge, this.nudges[row]];
      this.links[row] = linkOf(this.columns[row], row);
    }
    return this.forget(turned);
  }

  /** The rows from `start` up to `end`, which is the first that `isKnown` or comes again, if any does. */
  private walk(start: number, isKnown?: (row: number) => boolean): { rows: number[]; end?: number } {
    const rows = new Set<number>();
    let row: number | undefined = start;
    for (; row !== undefined && !rows.has(row) && !isKnown?.(row); row = this.links[row].next) rows.add(row);
    return { rows: [...rows], end: row };
  }

  /** Adds to `falls` what each row's column must lose to make room for `amount` in the row `start`. */
  private absorb(start: number, amount: Rational, falls: Map<number, Rational>): number[] {
    const { rows, end } = this.walk(start);
    for (const [index, row] of rows.entries()) {
      if (row === end) amount = amount.dividedBy(this.leak(rows.slice(index)));
      const { own, factor } = this.links[row];
      falls.set(row, amount.dividedBy(own).plus(falls.get(row) ?? Rational.ZERO));
      amount = amount.times(factor);
    }
    return rows;
  }

  /** The share of an amount that does not come back around a cycle. In a basis it is never zero. */
  private leak(cycle: readonly number[]): Rational {
    return Rational.ONE.minus(cycle.reduce((gain, row) => gain.times(this.links[row].factor), Rational.ONE));
  }

  private priceFrom(row: number, nextPrice: Rational): Rational {
    return this.links[row].base.plus(this.links[row].factor.times(nextPrice));
  }

  private forget(changed: readonly number[]): number[] {
    const rows = new Set(changed);
    for (const row of rows) {
      this.prices.delete(row);
      for (const dependent of this.dependents.get(row) ?? []) rows.add(dependent);
      this.dependents.delete(row);
    }
    return [...rows];
  }
}
