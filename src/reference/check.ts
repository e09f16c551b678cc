import { type BestOutcome, type Reports, bestShape, checkBest, reportsShape } from "./best.js";
import { type Conditions, checkConditions, conditionsShape, numbered, restated } from "./conditions.js";
import { Malformed, Rejected, Uncovered, must, wellFormed } from "./faults.js";
import { exactString, floorDivide, fraction, isAtMost, over, times, written } from "./fractions.js";
import { type Instance, labelItems, readInstance } from "./instance.js";
import { parseJson } from "./json.js";
import { jointParts } from "./lists.js";
import { reduce, revenueOf } from "./reduced.js";
import { ruleOf } from "./rules.js";
import { atLeast, object, only, optional, string, whole } from "./shapes.js";

export interface InputFile {
  content: string | Uint8Array;
  /** Names the file in a complaint. */
  label?: string;
}

export type Outcome =
  | {
      valid: true;
      status: "certified" | "bounded";
      revenue: string;
      upperBound: string;
      limits: { maxSignals?: number; maxSpeakers?: number };
      conditions?: Record<string, unknown>;
      best?: BestOutcome;
    }
  | { valid: false; reason: string }
  | { valid?: undefined; stoppedBy: "rule" | "memory" };

const certificateFile = only({
  format: string,
  revenue: exactString,
  upperBound: exactString,
  reports: reportsShape,
  limits: only({ maxSignals: optional(atLeast(1)), maxSpeakers: optional(whole) }),
  conditions: optional(conditionsShape),
  proof: object,
  best: optional(bestShape),
});
type Certificate = ReturnType<typeof certificateFile>;

/** Conditions 1 to 3 of "The certificate". It gives each mediator's signal for each item. */
function checkReports(
  instance: Instance,
  reports: Reports,
  limits: Certificate["limits"],
  conditions: Conditions,
): number[][] {
  const { items, mediators } = instance;
  const { maxSignals = Infinity, maxSpeakers = Infinity } = limits;
  must(reports.length === mediators.length, "there must be one report for each mediator");
  const partitions = mediators.map(({ name, partOf }, index) => {
    const place = `reports[${index}]`;
    must(reports[index].mediator === name, `${place} is under the wrong name`);
    const labels = labelItems(items, reports[index].partition);
    must(labels !== undefined, `${place} must hold every item exactly once`);
    const cutParts = jointParts(items.length, [partOf, labels]);
    must(cutParts.length === new Set(partOf).size, `${place} splits a part of its mediator`);
    return labels;
  });
  checkConditions(instance, conditions, partitions);
  const signals = partitions
    .filter((_, index) => !conditions.public.has(index))
    .map((labels) => new Set(labels).size);
  must(
    signals.every((count) => count <= maxSignals),
    "a report has too many signals",
  );
  must(signals.filter((count) => count > 1).length <= maxSpeakers, "too many mediators speak");
  return partitions;
}

function checkCertificate(instance: Instance, certificate: Certificate): Outcome {
  const { format, revenue, upperBound, limits, conditions: named = {}, proof, reports, best } = certificate;
  wellFormed(format === "dsp-certificate/1", 'certificate.format must be "dsp-certificate/1"');
  const rule = ruleOf(proof);

  const conditions = numbered(instance, named);
  const signalsOf = (given: Reports): number[][] => checkReports(instance, given, limits, conditions);
  const joint = jointParts(instance.items.length, signalsOf(reports));
  const earned = times(fraction(revenueOf(instance.weights, joint)), instance.unit);
  must(written(earned) === written(revenue), `the reports earn ${written(earned)}, not ${written(revenue)}`);
  must(isAtMost(revenue, upperBound), "the revenue is above the upper bound");
  const { top, bottom } = over(upperBound, instance.unit);
  const claimed = floorDivide(top, bottom);
  const reduced = reduce(instance, limits, conditions);
  const proved = rule(reduced, proof, claimed, []);
  must(
    proved <= claimed,
    `the proof gives only the bound ${written(times(fraction(proved), instance.unit))}`,
  );
  const isOptimal = isAtMost(upperBound, revenue);
  const ranking = best && checkBest(instance, reduced, { revenue, reports, isOptimal }, best, signalsOf);
  return {
    valid: true,
    status: (ranking?.isCertified ?? isOptimal) ? "certified" : "bounded",
    revenue: written(revenue),
    upperBound: written(upperBound),
    limits: Object.fromEntries(Object.entries(limits).filter(([, limit]) => limit !== undefined)),
    ...restated(named),
    ...(ranking && { best: ranking.best }),
  };
}

function naming<T>({ label }: InputFile, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof Malformed && label ? new Malformed(`${label}: ${error.message}`) : error;
  }
}

/** Checks a certificate as docs/certificates.md specifies. It throws `Malformed` for a file of the wrong shape. */
export function checkByReference(instanceInput: InputFile, certificateInput: InputFile): Outcome {
  try {
    const instance = naming(instanceInput, () => readInstance(parseJson(instanceInput.content)));
    return naming(certificateInput, () =>
      checkCertificate(instance, certificateFile(parseJson(certificateInput.content), "certificate")),
    );
  } catch (error) {
    if (error instanceof Rejected) return { valid: false, reason: error.message };
    if (error instanceof Uncovered) return { stoppedBy: "rule" };
    /** The stack, a map, a table or a big integer has outgrown what JavaScript allows. */
    if (error instanceof RangeError && /maximum|allocation failed|array length/i.test(error.message))
      return { stoppedBy: "memory" };
    throw error;
  }
}
