// Rates the approximation algorithms, and a user's own, over many instances.
import { asList, asText } from "../core/document.js";
import { InputError, at } from "../core/errors.js";
import { warnOfUnused } from "../core/option-keys.js";
import { type Exact, Rational, compareRatios, sumOf } from "../core/rational.js";
import { Deadline } from "../core/deadline.js";
import { fileLabel } from "../formats/files.js";
import { parseInstance } from "../formats/instance-file.js";
import type { StopCause } from "../solve/gap.js";
import {
  APPROXIMATE_KEYS,
  type AnyName,
  type ApproximateOptions,
  type CustomOptions,
  type RatedName,
  type SeveralAlgorithms,
  compare,
  refutesAClaim,
  withCustom,
} from "../studies/approx/approximate.js";
import { CertificateFolder } from "../studies/approx/certificate-folder.js";
import { AlgorithmError, type Consistency, checkConsistency } from "../studies/approx/custom/contestant.js";
import { type ScoreLine, namesIn, scoreLine } from "../studies/approx/score-line.js";
import { findInputs, readInput } from "./inputs.js";

/** The time limit is for each instance. */
export interface ScoreboardOptions extends Omit<ApproximateOptions, "onProgress">, CustomOptions {
  /** A folder in which to save each instance's certificate, as NAME.certificate.json. */
  readonly certificates?: string;
  readonly onProgress?: (done: number, total: number) => void;
}

/** A ratio is null if it is unbounded. Where an optimum was not certified, it is a proved upper limit. */
export interface AlgorithmSummary<Name = RatedName> {
  readonly name: Name;
  /** How many instances the algorithm took. */
  readonly rated: number;
  /** On how many of them it is proved optimal. */
  readonly optimal: number;
  readonly worstRatio: Exact | null;
  readonly meanRatio: Exact | null;
  /** The first file with the worst ratio. */
  readonly worstInstance: string;
  /** Measured wall-clock time, over all the instances that it took. */
  readonly seconds: number;
}

export interface Scoreboard<Name extends string = RatedName> extends Consistency {
  readonly count: number;
  /** How many instances were rated against a certified optimum. */
  readonly certified: number;
  /** Why the table is incomplete: the interruption, or else the cause on the first instance that was stopped. */
  readonly stoppedBy?: StopCause;
  /** How many times a custom algorithm declined an instance. */
  readonly declined: number;
  /** The files that refute a guarantee or a lemma. */
  readonly refuted: readonly string[];
  readonly algorithms: readonly AlgorithmSummary<Name>[];
  /** Fewer than `count` if the run was interrupted. */
  readonly instances: readonly ScoreLine<Name>[];
}

/**
 * Rates the algorithms on many instances. Each path is an instance file, a folder of them, or a set of
 * fixtures. One process of a command serves all.
 */
export function approximateAll(
  paths: readonly string[],
  options: ScoreboardOptions & SeveralAlgorithms,
): Promise<Scoreboard<AnyName>>;
export function approximateAll(paths: readonly string[], options?: ScoreboardOptions): Promise<Scoreboard>;
export async function approximateAll(
  paths: readonly string[],
  options: ScoreboardOptions & Partial<SeveralAlgorithms> = {},
): Promise<Scoreboard<AnyName>> {
  warnOfUnused("approximateAll", options, { ...APPROXIMATE_KEYS, certificates: true });
  const { onProgress, certificates, ...settings } = options;
  const names = asList(paths, "the paths").map((path) => asText(path, "a path"));
  const found = await findInputs(names, undefined);
  const proofs = certificates === undefined ? undefined : await CertificateFolder.open(certificates);
  const inputs = [...found.values()].filter(({ file }) => !proofs?.holds(file));
  if (inputs.length === 0) throw new InputError(`there are only certificates in ${names.join(", ")}`);
  const stop = new Deadline({ signal: options.signal });
  const instances: ScoreLine[] = [];
  const refuted: string[] = [];
  let declined = 0;
  const consistency = await withCustom(options, async (contestants) => {
    for (const input of inputs) {
      const { file } = input;
      const content = await readInput(input);
      const instance = at(fileLabel(file), () => parseInstance(content));
      const contest = await compare(instance, settings, contestants).catch((error: unknown) => {
        if (error instanceof AlgorithmError) error.message = `${fileLabel(file)}: ${error.message}`;
        throw error;
      });
      if (await stop.poll()) break;
      instances.push(scoreLine(file, instance, contest, await proofs?.save(file, contest.certificate)));
      if (refutesAClaim(contest.comparison)) refuted.push(file);
      declined += contest.comparison.customs?.filter(({ outcome }) => outcome === "declined").length ?? 0;
      onProgress?.(instances.length, inputs.length);
    }
    return checkConsistency(contestants);
  });
  const stoppedBy =
    instances.length < inputs.length ? "signal" : instances.find((line) => line.stoppedBy)?.stoppedBy;
  return {
    count: inputs.length,
    certified: instances.filter(({ optimum }) => optimum !== null).length,
    ...(stoppedBy && { stoppedBy }),
    declined,
    refuted,
    ...consistency,
    algorithms: namesIn(instances).map((name) => summarise(name, instances)),
    instances,
  };
}

function summarise(name: AnyName, instances: readonly ScoreLine[]): AlgorithmSummary<AnyName> {
  const rated = instances.flatMap(({ file, algorithms }) =>
    algorithms
      .filter((score) => score.name === name)
      .map(({ ratio, seconds }) => ({ file, seconds, ratio: ratio === null ? null : Rational.parse(ratio) })),
  );
  const worst = rated.reduce((a, b) => (compareRatios(b.ratio, a.ratio) > 0 ? b : a));
  const total = worst.ratio && sumOf(rated.flatMap(({ ratio }) => ratio ?? []));
  return {
    name,
    rated: rated.length,
    optimal: rated.filter(({ ratio }) => ratio?.equals(Rational.ONE)).length,
    worstRatio: worst.ratio?.toString() ?? null,
    meanRatio: total?.dividedBy(Rational.of(rated.length)).toString() ?? null,
    worstInstance: worst.file,
    seconds: Number(rated.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(6)),
  };
}
