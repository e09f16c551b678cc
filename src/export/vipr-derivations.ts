// A tree of the rule "ilp", spelt out in VIPR's rules. The checker's own box replays the tree, and each of its
// inferences becomes a derivation, but is written only if a contradiction comes to rest on it.
import { InputError } from "../core/errors.js";
import { Box, FREE } from "../proof/ilp/box.js";
import { type Step, combine } from "../proof/ilp/tree.js";
import type { Inequality, Program } from "../model/program.js";

/** Gives the number of a constraint, and writes it first if that has not been done. */
type Fact = () => number;
type Term = readonly [Fact, bigint];
/** A binary and its coefficient: 1 if it is forced to 0, and -1 if it is forced to 1. */
type Literal = readonly [variable: number, sign: bigint];

const ABSURDITY = "L -1 0";
const MAX_CHARACTERS = 400_000_000;

export function sparse(entries: readonly (readonly [number, unknown])[]): string {
  return [entries.length, ...entries.map(([index, value]) => `${index} ${value}`)].join(" ");
}

/** The constraints before the derivations are each variable's lower and upper bound, and then the rows. */
export class Derivations {
  readonly lines: string[] = [];
  private characters = 0;
  private readonly box: Box;
  private readonly sources = new Map<Inequality, Term[]>();
  /** For a fixed binary, "it is at most 0" or "it is at least 1". */
  private readonly fixings: Fact[] = [];
  private contradiction: Fact | undefined;

  constructor(private readonly program: Program) {
    this.box = new Box(program, (...inference) => this.observe(...inference));
    program.rows.forEach((row, index) => this.sources.set(row, [[this.row(index), 1n]]));
  }

  write(constraint: string, reason: string): number {
    const index = 2 * this.program.variables.length + this.program.rows.length + this.lines.length;
    const line = `d${index} ${constraint} { ${reason} } -1`;
    if ((this.characters += line.length) > MAX_CHARACTERS)
      throw new InputError(`the proof is too long for a vipr file: it is past ${MAX_CHARACTERS / 1e6} MB`);
    this.lines.push(line);
    return index;
  }

  /** Derives an absurdity from the constraint `reached`, which says that the objective reaches the target. */
  refute(steps: readonly Step[], target: bigint, reached: number): number {
    const { box } = this;
    let next = 0;
    const followTree = (): number => {
      let step = steps[next++];
      for (; typeof step === "object"; step = steps[next++]) {
        if (box.empty) continue;
        const { objective, rows, times } = step;
        const inequality = combine(this.program, target, step);
        const terms = rows.map((row, term): Term => [this.row(row), times[term]]);
        this.sources.set(inequality, [[() => reached, -objective], ...terms]);
        box.apply(inequality);
        this.sources.delete(inequality);
      }
      if (step === "closed") return this.closed();
      const [trailLength, empty, variable] = [box.trail.length, box.empty, step];
      const sides = ([0, 1] as const).map((value) => {
        const assumption = empty ? undefined : this.assume(variable, value);
        const absurdity = followTree();
        box.undo(trailLength, empty);
        return `${absurdity} ${assumption}`;
      });
      return empty ? this.closed() : this.write(ABSURDITY, `uns ${sides.join(" ")}`);
    };
    box.applyRows();
    return followTree();
  }

  private closed(): number {
    if (!this.box.empty || !this.contradiction) throw new Error("the tree is not a proof");
    return this.contradiction();
  }

  private assume(variable: number, value: 0 | 1): number {
    const assumption = this.write(`${value === 0 ? "L 0" : "G 1"} 1 ${variable} 1`, "asm");
    const known = this.box.values[variable];
    if (known === FREE) this.fixings[variable] = () => assumption;
    else if (known !== value) {
      const sign = value === 0 ? 1n : -1n;
      const terms: Term[] = [
        [() => assumption, sign],
        [this.fixings[variable], -sign],
      ];
      this.contradiction = this.sum(ABSURDITY, terms);
    }
    this.box.assume(variable, value);
    return assumption;
  }

  /** Cancels each variable against its bound, but leaves slack + 1 of those that are forced, and rounds. */
  private observe(inequality: Inequality, sign: 1 | -1, slack: bigint, forced: readonly number[]): void {
    const factor = BigInt(sign);
    const terms = (this.sources.get(inequality) ?? []).map(([fact, times]): Term => [fact, factor * times]);
    const isForced = new Set(forced);
    const literals: Literal[] = [];
    inequality.variables.forEach((variable, place) => {
      let coefficient = factor * inequality.coefficients[place];
      const direction = coefficient > 0n ? 1n : -1n;
      if (isForced.has(place)) {
        literals.push([variable, direction]);
        coefficient -= direction * (slack + 1n);
      }
      const byFixing = this.box.values[variable] === (direction > 0n ? 1 : 0);
      terms.push([byFixing ? this.fixings[variable] : this.bound([variable, direction]), -coefficient]);
    });
    if (slack < 0n) this.contradiction = this.sum(ABSURDITY, terms);
    else if (slack === 0n) this.split(literals, this.sum(allFalse(literals), terms));
    else {
      const unrounded = this.sum(allFalse(literals, slack), terms);
      this.split(
        literals,
        once(() => this.write(allFalse(literals), `rnd 1 ${unrounded()} 1/${slack + 1n}`)),
      );
    }
  }

  /** From a bound on the sum of the literals to one on each. Halving keeps the total length near linear. */
  private split(literals: readonly Literal[], fact: Fact): void {
    if (literals.length === 1) {
      const [[variable, sign]] = literals;
      this.fixings[variable] = sign > 0n ? fact : this.sum(`G 1 1 ${variable} 1`, [[fact, -1n]]);
      return;
    }
    const halves = [literals.slice(0, literals.length >> 1), literals.slice(literals.length >> 1)];
    halves.forEach((half, side) => {
      const others = halves[1 - side].map((literal): Term => [this.bound(literal), -literal[1]]);
      this.split(half, this.sum(allFalse(half), [[fact, 1n], ...others]));
    });
  }

  private sum(constraint: string, terms: readonly Term[]): Fact {
    return once(() => {
      const used = terms.filter(([, times]) => times !== 0n).map(([fact, times]) => [fact(), times] as const);
      return this.write(constraint, `lin ${sparse(used)}`);
    });
  }

  private bound([variable, sign]: Literal): Fact {
    return () => 2 * variable + (sign > 0n ? 0 : 1);
  }

  private row(index: number): Fact {
    return () => 2 * this.program.variables.length + index;
  }
}

/** With x for a literal of sign 1 and 1 - x for the others: slack + 1 times their sum is at most the slack. */
function allFalse(literals: readonly Literal[], slack = 0n): string {
  const negated = BigInt(literals.filter(([, sign]) => sign < 0n).length);
  const entries = literals.map(([variable, sign]) => [variable, sign * (slack + 1n)] as const);
  return `L ${slack - negated * (slack + 1n)} ${sparse(entries)}`;
}

function once(write: () => number): Fact {
  let index: number | undefined;
  return () => (index ??= write());
}
