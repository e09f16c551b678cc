// The paper's claims about the reduction, as tests on measured numbers. Null means undecided.
import { Rational } from "../../core/rational.js";

export interface Measured {
  readonly nodes: number;
  readonly copies: number;
  readonly independenceNumber: number;
  /** The optimum lies between these two. */
  readonly revenue: number;
  readonly upperBound: number;
}

/** The range that Claim 3.4 and Lemma 3.5 give for the optimum. */
export function claimedRange({ nodes, copies, independenceNumber }: Measured): [number, number] {
  return [copies * independenceNumber, copies * independenceNumber + nodes + 1];
}

export function optimumIsInRange(measured: Measured): boolean | null {
  const [least, most] = claimedRange(measured);
  if (measured.upperBound < least || measured.revenue > most) return false;
  return measured.revenue >= least && measured.upperBound <= most ? true : null;
}

/** Theorem 3.2: a profile with this ratio decodes to at least so many nodes. Null is an unbounded ratio. */
export function promisedSize(
  { nodes, copies, independenceNumber }: Measured,
  ratio: Rational | null,
): Rational {
  if (ratio === null) return Rational.ZERO;
  return Rational.of(independenceNumber * copies, copies + nodes + 1).dividedBy(ratio);
}

/** False if any verdict is false, else undecided if any is. */
export function allHold(verdicts: readonly (boolean | null)[]): boolean | null {
  if (verdicts.includes(false)) return false;
  return verdicts.includes(null) ? null : true;
}
