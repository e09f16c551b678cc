import { asWholeNumber } from "../../core/document.js";
import type { InstanceInput } from "../../core/instance.js";
import { type Labels, listParts } from "../../core/partition.js";
import { type Exact, Rational } from "../../core/rational.js";
import { warnOfUnused } from "../../core/option-keys.js";
import { runJob } from "./background.js";
import type { SampledGains } from "./sampling.js";
import { type Ending, GAME_KEYS, type GameOptions, type GameProfileInput, Setting } from "./setting.js";
import { type Division, divide } from "./shapley.js";

export const DEFAULT_SAMPLES = 20_000;
const CONFIDENCE = 0.95;
const MARGIN_STEPS = 1_000_000;

export interface EstimateOptions extends GameOptions {
  /** How many random orders of the speakers to try. Default 20,000. */
  readonly samples?: number;
  /** A whole number. Default 1. */
  readonly seed?: number;
}

export interface EstimatedPayment {
  readonly mediator: string;
  /** The mean gain over the sampled orders. It is written as a fraction, but is not the exact payment. */
  readonly estimate: Exact;
  readonly low: Exact;
  readonly high: Exact;
}

export interface ShapleyEstimate extends Division, Ending {
  readonly estimated: true;
  /** False when it was stopped before all samples were drawn, or before an "optimal" profile was proved. */
  readonly complete: boolean;
  /** Empty when it was stopped before the first sample. */
  readonly payments: readonly EstimatedPayment[];
  /** For each mediator, the least probability with which its interval holds its exact payment. */
  readonly confidence: number;
  /** How many were drawn. */
  readonly samples: number;
  readonly seed: number;
}

/**
 * A report changes a revenue by at most the top bids on the atoms T outside any one of its signals: a part S
 * that it splits loses at most the top bids on S ∩ T, and the new parts inside T earn at most that.
 */
function largestGain(topBids: readonly bigint[], report: Labels): bigint {
  const signals = listParts(report).map((atoms) => atoms.reduce((sum, atom) => sum + topBids[atom], 0n));
  return signals.reduce((sum, bids) => sum + bids, 0n) - largest(signals);
}

function largest(numbers: readonly bigint[]): bigint {
  return numbers.reduce((most, number) => (number > most ? number : most), 0n);
}

/**
 * The empirical Bernstein bound of Maurer and Pontil, for gains between -reach and reach. Unlike the normal
 * approximation, it holds when a rare large gain has not been sampled.
 */
function margin({ samples, sums, sumsOfSquares }: SampledGains, mediator: number, reach: bigint): Rational {
  if (reach === 0n || samples < 2) return Rational.of(2n * reach);
  const count = BigInt(samples);
  const spread = count * sumsOfSquares[mediator] - sums[mediator] ** 2n;
  const variance = Rational.of(spread, count * (count - 1n) * reach ** 2n).toNumber();
  const logarithm = Math.log(4 / (1 - CONFIDENCE));
  const relative = Math.sqrt((2 * variance * logarithm) / samples) + (14 * logarithm) / (3 * (samples - 1));
  return Rational.of(reach * BigInt(Math.ceil(relative * MARGIN_STEPS)), MARGIN_STEPS);
}

/** A seeded estimate of the Shapley payments, for any number of speakers. */
export async function estimateShapley(
  input: InstanceInput,
  profile: GameProfileInput,
  options: EstimateOptions = {},
): Promise<ShapleyEstimate> {
  warnOfUnused("estimateShapley", options, { ...GAME_KEYS, samples: true, seed: true });
  const samples = asWholeNumber(options.samples ?? DEFAULT_SAMPLES, "samples", 2);
  const seed = asWholeNumber(options.seed ?? 1, "seed");
  const setting = new Setting(input, options);
  const chosen = await setting.choose(profile);
  let gains: SampledGains = { samples: 0, sums: [], sumsOfSquares: [] };
  const finished = await runJob(
    "sampleGains",
    { ...chosen.position, samples, seed },
    {
      evaluations: samples * chosen.speakers || samples,
      deadline: setting.deadline,
      onResult: (result) => (gains = result),
    },
  );

  const topBids = setting.problem.weights.map(largest);
  const payments = gains.sums.map((sum, mediator) => {
    const mean = Rational.of(sum, gains.samples);
    const error = margin(gains, mediator, largestGain(topBids, chosen.position.profile[mediator]));
    const [estimate, low, high] = [mean, mean.minus(error), mean.plus(error)].map((units) =>
      setting.paid(units).toString(),
    );
    return { mediator: setting.instance.mediators[mediator].name, estimate, low, high };
  });
  return {
    estimated: true,
    ...setting.ending(finished, chosen),
    payments,
    confidence: CONFIDENCE,
    samples: gains.samples,
    seed,
    ...divide(setting, chosen),
  };
}
