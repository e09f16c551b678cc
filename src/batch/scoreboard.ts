// Rates the approximation algorithms, and a user's own, over many instances.
import { asList, asText } from "../core/document.js";
import { at } from "../core/errors.js";
import { warnOfUnused } from "../core/option-keys.js";
import { type Exact, Rational, compareRatios, sumOf } from "../core/rational.js";
import { Deadline } from "../core/deadline.js";
import { fileLabel } from "../formats/files.js";
import { parseInstance } from "../formats/instance-file.js";
import { ALGORITHM_NAMES } from "../studies/approx/algorithms.js";
import {
  APPROXIMATE_KEYS,
  type ApproximateOptions,
  type CustomOptions,
  type RatedName,
  compare,
  refutesAClaim,
  withCustom,
} from "../studies/approx/approximate.js";
import { AlgorithmError } from "../studies/approx/custom/contestant.js";
import { findInputs, readInput } from "./inputs.js";

/** The time limit is for each instance. */
export interface ScoreboardOptions extends Omit<ApproximateOptions, "onProgress">, CustomOptions {
  readonly onProgress?: (done: number, total: number) => void;
}

/** A ratio is null if it is unbounded. Where an optimum was not certified, it is a proved upper limit. */
export interface AlgorithmSummary {
  readonly name: RatedName;
  /** How many instances the algorithm took. */
  readonly rated: number;
  readonly worstRatio: Exact | null;
  readonly meanRatio: Exact | null;
  /** The first file with the worst ratio. */
  readonly worstInstance: string;
}

interface ScoreLine {
  readonly file: string;
  readonly optimum: Exact | null;
  readonly ratios: Readonly<Partial<Record<RatedName, Exact | null>>>;
}

export interface Scoreboard {
  readonly count: number;
  /** How many instances were rated against a certified optimum. */
  readonly certified: number;
  /** By the custom algorithm. */
  readonly declined: number;
  /** The files that refute a guarantee or a lemma. */
  readonly refuted: readonly string[];
  readonly algorithms: readonly AlgorithmSummary[];
  /** Fewer than `count` if the run was stopped. */
  readonly instances: readonly ScoreLine[];
}

/** Each path is an instance file, a folder of them, or a set of fixtures. One process of a command serves all. */
export async function approximateAll(
  paths: readonly string[],
  options: ScoreboardOptions = {},
): Promise<Scoreboard> {
  warnOfUnused("approximateAll", options, APPROXIMATE_KEYS);
  const { onProgress, ...settings } = options;
  const names = asList(paths, "the paths").map((path) => asText(path, "a path"));
  const inputs = await findInputs(names, undefined);
  const stop = new Deadline({ signal: options.signal });
  const instances: ScoreLine[] = [];
  const refuted: string[] = [];
  let declined = 0;
  await withCustom(options, async (contestant) => {
    for (const input of inputs.values()) {
      const { file } = input;
      const content = await readInput(input);
      const instance = at(fileLabel(file), () => parseInstance(content));
      const comparison = await compare(instance, settings, contestant).catch((error: unknown) => {
        if (error instanceof AlgorithmError) error.message = `${fileLabel(file)}: ${error.message}`;
        throw error;
      });
      if (await stop.poll()) return;
      const ratios = Object.fromEntries(comparison.algorithms.map(({ name, ratio }) => [name, ratio]));
      instances.push({ file, optimum: comparison.optimum, ratios });
      if (refutesAClaim(comparison)) refuted.push(file);
      if (comparison.custom === "declined") declined++;
      onProgress?.(instances.length, inputs.size);
    }
  });
  return {
    count: inputs.size,
    certified: instances.filter(({ optimum }) => optimum !== null).length,
    declined,
    refuted,
    algorithms: [...ALGORITHM_NAMES, "custom" as const].flatMap((name) => summarise(name, instances) ?? []),
    instances,
  };
}

function summarise(name: RatedName, instances: readonly ScoreLine[]): AlgorithmSummary | undefined {
  const rated = instances.flatMap(({ file, ratios: { [name]: ratio } }) =>
    ratio === undefined ? [] : { file, ratio: ratio === null ? null : Rational.parse(ratio) },
  );
  if (rated.length === 0) return undefined;
  const worst = rated.reduce((a, b) => (compareRatios(b.ratio, a.ratio) > 0 ? b : a));
  const total = worst.ratio && sumOf(rated.flatMap(({ ratio }) => ratio ?? []));
  return {
    name,
    rated: rated.length,
    worstRatio: worst.ratio?.toString() ?? null,
    meanRatio: total?.dividedBy(Rational.of(rated.length)).toString() ?? null,
    worstInstance: worst.file,
  };
}
