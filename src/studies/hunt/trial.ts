import type { Deadline } from "../../core/deadline.js";
import { Instance } from "../../core/instance.js";
import { Rational, compareRatios, ratio } from "../../core/rational.js";
import { type Specimen, toInstanceData } from "./specimen.js";
import type { Judge, Rating } from "./targets.js";

export interface Trial extends Rating {
  readonly specimen: Specimen;
  /** Null is unbounded: the revenue is 0, and the optimum is not. */
  readonly ratio: Rational | null;
}

export function ratioOf({ optimum, revenue }: Rating): Rational | null {
  return ratio(Rational.parse(optimum), Rational.parse(revenue));
}

export async function runTrial(
  judge: Judge,
  specimen: Specimen,
  deadline: Deadline,
): Promise<Trial | undefined> {
  const rating = await judge(Instance.from(toInstanceData(specimen)), deadline.remaining());
  return rating && { ...rating, specimen, ratio: ratioOf(rating) };
}

export function worseOf<T extends Pick<Trial, "ratio">>(earlier: T, later: T | undefined): T {
  return later && compareRatios(later.ratio, earlier.ratio) > 0 ? later : earlier;
}
