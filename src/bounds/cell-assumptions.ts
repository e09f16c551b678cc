// What the assumptions of kind "signal" rule out, as the reports are fixed one group of blocks at a time.
import { type Assumption, factOf, readFact } from "../core/assumptions.js";

/** The fact that the blocks of the mask `index` make up one signal of the mediator. */
type Signal = ReturnType<typeof readFact>;

export class AssumedSignals {
  static readonly NONE = new AssumedSignals(new Set(), []);

  static from(assumptions: readonly Assumption[]): AssumedSignals {
    const own = assumptions.filter(({ kind }) => kind === "signal");
    const banned = new Set<number>();
    for (const { noneOf } of own) for (const fact of noneOf) banned.add(fact);
    return new AssumedSignals(
      banned,
      own.flatMap(({ anyOf }) => (anyOf ? [anyOf.map(readFact)] : [])),
    );
  }

  private constructor(
    private readonly banned: ReadonlySet<number>,
    /** For each list of which a fact must hold and none does yet, those that the groups so far leave possible. */
    private readonly wanted: readonly (readonly Signal[])[],
  ) {}

  /** Once `group` is a signal of the mediator, no other that shares a block with it is. */
  after(mediator: number, group: number): AssumedSignals {
    if (this.wanted.length === 0) return this;
    const wanted = this.wanted
      .filter((list) => !list.some((signal) => signal.mediator === mediator && signal.index === group))
      .map((list) => list.filter((signal) => signal.mediator !== mediator || (signal.index & group) === 0));
    return new AssumedSignals(this.banned, wanted);
  }

  /** A test of the groups that hold the lowest block of `open`. Exactly one of them is a signal of the mediator. */
  allowedGroups(mediator: number, open: number): (group: number) => boolean {
    const { banned } = this;
    if (banned.size === 0 && this.wanted.length === 0) return allowsAny;
    const lowest = open & -open;
    const decisive = this.wanted
      .filter((list) => list.every((signal) => signal.mediator === mediator && (signal.index & lowest) !== 0))
      .map((list) => new Set(list.map(({ index }) => index)));
    return (group) => decisive.every((groups) => groups.has(group)) && !banned.has(factOf(mediator, group));
  }
}

const allowsAny = (): boolean => true;
