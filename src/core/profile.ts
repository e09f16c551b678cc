import { asList, asObject, asText, asWholeNumber } from "./document.js";
import { InputError, quote } from "./errors.js";
import { type Instance, nameParts, readPartition } from "./instance.js";
import { type Labels, countParts, findSplitPair } from "./partition.js";
import { didYouMean } from "./spelling.js";

/** What each mediator reports, in the mediators' order: a partition of the items, or of a problem's atoms. */
export type Profile = readonly Labels[];

/** One mediator's report, as files and results hold it. */
export interface Report {
  readonly mediator: string;
  readonly partition: readonly (readonly string[])[];
}

export interface SignalLimits {
  /** Each report has at most this many parts. */
  readonly maxSignals?: number;
  /** At most this many reports have more than one part. */
  readonly maxSpeakers?: number;
}

/** The limits among `options`, validated, and without keys for those that are not set. */
export function readLimits(options: { maxSignals?: unknown; maxSpeakers?: unknown }): SignalLimits {
  const { maxSignals, maxSpeakers } = options;
  return {
    ...(maxSignals === undefined ? {} : { maxSignals: asWholeNumber(maxSignals, "maxSignals", 1) }),
    ...(maxSpeakers === undefined ? {} : { maxSpeakers: asWholeNumber(maxSpeakers, "maxSpeakers") }),
  };
}

export function speaks(report: Labels): boolean {
  return report.some((part) => part > 0);
}

export function withinLimits(profile: Profile, limits: SignalLimits): boolean {
  const { maxSignals = Infinity, maxSpeakers = Infinity } = limits;
  return (
    profile.every((report) => countParts(report) <= maxSignals) &&
    profile.filter(speaks).length <= maxSpeakers
  );
}

export function silentProfile(size: number, mediatorCount: number): Profile {
  return new Array<Labels>(mediatorCount).fill(new Int32Array(size));
}

export function toReports(instance: Instance, profile: Profile): Report[] {
  return instance.mediators.map(({ name }, index) => ({
    mediator: name,
    partition: nameParts(instance, profile[index]),
  }));
}

/** Reports that are well formed, but are not a profile of this instance. */
export class ForeignReports extends InputError {}

/**
 * Reads one report for each mediator, each a coarsening of what it knows. A certificate must list them in the
 * instance's order; a user's own profile need not.
 */
export function readReports(instance: Instance, input: unknown, { anyOrder = false } = {}): Profile {
  const reports = Array.from(asList(input, '"reports"'), (entry, index) => {
    const place = `report ${index + 1}`;
    const report = asObject(entry, place);
    for (const part of asList(report.partition, `the partition of ${place}`)) {
      for (const item of asList(part, `a part of ${place}`)) asText(item, `an item of ${place}`);
    }
    return { mediator: asText(report.mediator, `the mediator of ${place}`), partition: report.partition };
  });
  if (reports.length !== instance.mediators.length) {
    throw new ForeignReports(
      `there are ${reports.length} reports for ${instance.mediators.length} mediators`,
    );
  }
  const ordered = anyOrder ? inInstanceOrder(instance, reports) : reports;
  return instance.mediators.map(({ name, blocks }, index) => {
    try {
      const { mediator, partition } = ordered[index];
      if (mediator !== name) throw new InputError(`report ${index + 1} is that of ${quote(mediator)}`);
      const labels = readPartition(instance, partition);
      const split = findSplitPair(blocks, labels)?.map((item) => quote(instance.items[item]));
      if (split) throw new InputError(`it cannot tell ${split[0]} from ${split[1]}, but its report does`);
      return labels;
    } catch (error) {
      if (error instanceof InputError) throw new ForeignReports(`mediator ${quote(name)}: ${error.message}`);
      throw error;
    }
  });
}

function inInstanceOrder<Entry extends { mediator: string }>(instance: Instance, reports: Entry[]): Entry[] {
  const places = new Map(instance.mediators.map(({ name }, index) => [name, index]));
  const ordered = new Array<Entry>(reports.length);
  for (const [index, report] of reports.entries()) {
    const place = places.get(report.mediator);
    const opening = `report ${index + 1} is that of ${quote(report.mediator)}`;
    if (place === undefined)
      throw new ForeignReports(
        `${opening}, who is not a mediator${didYouMean(report.mediator, [...places.keys()])}`,
      );
    if (ordered[place]) throw new ForeignReports(`${opening}, who has reported already`);
    ordered[place] = report;
  }
  return ordered;
}
