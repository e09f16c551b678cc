import { Instance } from "../../../core/instance.js";
import { type Exact, Rational, ratio } from "../../../core/rational.js";
import { solve } from "../../../solve/solve.js";
import { type AlgorithmName, runAlgorithm } from "../algorithms.js";
import type { StopOptions } from "../../../core/deadline.js";
import { type Specimen, toInstanceData } from "./specimen.js";

/** How an algorithm did on a specimen, against the certified optimum. */
export interface Trial {
  readonly specimen: Specimen;
  readonly optimum: Exact;
  readonly revenue: Exact;
  readonly guarantee: Exact | null;
  /** Null is unbounded: the algorithm earns nothing, and the optimum does. */
  readonly ratio: Rational | null;
}

/** Undefined if the optimum was not certified in time. */
export async function runTrial(
  algorithm: AlgorithmName,
  specimen: Specimen,
  stop: StopOptions,
): Promise<Trial | undefined> {
  const instance = Instance.from(toInstanceData(specimen));
  const { status, revenue: optimum } = await solve(instance, { ...stop, threads: 1 });
  if (status !== "certified") return undefined;
  const { revenue, guarantee } = runAlgorithm(algorithm, instance);
  return {
    specimen,
    optimum,
    revenue,
    guarantee,
    ratio: ratio(Rational.parse(optimum), Rational.parse(revenue)),
  };
}

/** Like `Rational.compare`, with null above every number. */
export function compareRatios(first: Rational | null, second: Rational | null): number {
  if (first === null || second === null) return Number(first === null) - Number(second === null);
  return first.compare(second);
}
