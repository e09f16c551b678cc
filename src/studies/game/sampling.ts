// Shapley payments by sampling: each mediator's gain on joining, in random orders of the speakers.
import { speaks } from "../../core/profile.js";
import { Random } from "../../core/random.js";
import { Cells } from "./cells.js";
import type { Position } from "./play.js";

export interface SamplingTask extends Position {
  readonly samples: number;
  readonly seed: number;
}

/** For each mediator, in units of weight. */
export interface SampledGains {
  readonly samples: number;
  readonly sums: readonly bigint[];
  readonly sumsOfSquares: readonly bigint[];
}

const SAMPLES_PER_MESSAGE = 64;

export function* sampleGains({ problem, profile, samples, seed }: SamplingTask): Generator<SampledGains> {
  const cells = new Cells(problem.weights);
  const random = new Random(seed);
  const speakers = [...profile.keys()].filter((mediator) => speaks(profile[mediator]));
  const [sums, sumsOfSquares] = [profile.map(() => 0n), profile.map(() => 0n)];
  for (let drawn = 1; drawn <= samples; drawn++) {
    let joint = [cells.whole];
    for (const mediator of random.shuffled(speakers)) {
      const { cells: refined, gain } = cells.refine(joint, profile[mediator]);
      sums[mediator] += gain;
      sumsOfSquares[mediator] += gain * gain;
      joint = refined;
      if (joint.length === 0) break;
    }
    if (drawn < SAMPLES_PER_MESSAGE || drawn % SAMPLES_PER_MESSAGE === 0 || drawn === samples)
      yield { samples: drawn, sums: [...sums], sumsOfSquares: [...sumsOfSquares] };
  }
}
