// Random limits and conditions, and their definitions written out naively on names.
import fc from "fast-check";
import { Rational } from "../../src/core/rational.js";
import { centralInstances, expertInstances, generalInstances, signalLimits } from "./arbitraries.js";
import { blocksOf, everyProfile, jointOf, revenueFunction } from "./oracle.js";

export const KINDS = ["together", "apart", "ranges", "public", "minShare"];

/** With a few hundred profiles at most, as the definitions are slow. */
const SMALL = fc.oneof(
  generalInstances({ maxBlocks: 3 }),
  generalInstances({ maxMediators: 2 }),
  expertInstances({ maxMediators: 2 }),
  centralInstances({ maxItems: 6 }),
);

/** An instance, with blocks listed in any order, and options that set the `required` conditions and perhaps others. */
export function restrictedInstances({ instances = SMALL, required = [], allowed = KINDS } = {}) {
  const reordered = instances
    .filter(({ mediators }) => mediators.length > 0)
    .chain((data) => {
      const shuffled = (list) => fc.shuffledSubarray(list, { minLength: list.length });
      const mediators = data.mediators.map(({ name, partition, expert }) =>
        shuffled(partition ?? expert).map((list) => ({ name, [partition ? "partition" : "expert"]: list })),
      );
      return fc.tuple(...mediators).map((all) => ({ ...data, mediators: all }));
    });
  return fc.noBias(
    reordered.chain((data) => {
      const pair = fc.shuffledSubarray(data.items.length > 1 ? data.items : [data.items[0], data.items[0]], {
        minLength: 2,
        maxLength: 2,
      });
      const names = data.mediators.map(({ name }) => name);
      const kinds = {
        together: fc.array(pair, { minLength: 1, maxLength: 2 }),
        apart: fc.array(pair, { minLength: 1, maxLength: 3 }),
        ranges: fc.subarray(names, { minLength: 1 }),
        public: fc.subarray(names, { minLength: 1, maxLength: Math.max(1, names.length - 1) }),
        minShare: fc.constantFrom("1/10", "1/6", "1/5", "1/4", "1/3", "1/2"),
      };
      const chosen = fc
        .subarray(allowed, { maxLength: Math.min(3, allowed.length) })
        .map((some) => [...new Set([...required, ...some])]);
      const conditions = chosen.chain((some) =>
        fc.record(Object.fromEntries(some.map((kind) => [kind, kinds[kind]]))),
      );
      return fc
        .tuple(fc.oneof(fc.constant({}), signalLimits), conditions)
        .map(([limits, some]) => [data, { ...limits, ...some }]);
    }),
  );
}

/** Whether a list of partitions meets the options. The `exempt` mediators count towards neither limit. */
export function meets(data, options, partitions, exempt = options.public ?? []) {
  const { together = [], apart = [], ranges = [], public: known = [], minShare = "0" } = options;
  const { maxSignals = Infinity, maxSpeakers = Infinity } = options;
  const isJoined = (pair) =>
    partitions.every((report) => report.some((part) => pair.every((item) => part.includes(item))));
  const counted = partitions.filter((_, index) => !exempt.includes(data.mediators[index].name));
  const massOf = (items) =>
    items.reduce((sum, item) => sum.plus(Rational.parse(String(data.prior?.[item] ?? 1))), Rational.ZERO);
  const least = massOf([...data.items.keys()]).times(Rational.parse(minShare));
  const suits = (mediator, index) => {
    const blocks = blocksOf(data, mediator);
    const isRun = (part) => /^0*1+0*$/.test(blocks.map(([item]) => Number(part.includes(item))).join(""));
    return (
      (!known.includes(mediator.name) || partitions[index].length === blocks.length) &&
      (!ranges.includes(mediator.name) || partitions[index].every(isRun))
    );
  };
  return (
    counted.every((report) => report.length <= maxSignals) &&
    counted.filter((report) => report.length > 1).length <= maxSpeakers &&
    together.every(isJoined) &&
    !apart.some(isJoined) &&
    data.mediators.every(suits) &&
    jointOf(data, partitions)
      .map(massOf)
      .every((mass) => mass.isZero() || mass.compare(least) >= 0)
  );
}

/** Undefined if no profile meets the options. */
export function restrictedOptimum(data, options) {
  const revenues = everyProfile(data)
    .filter((profile) => meets(data, options, profile))
    .map(revenueFunction(data));
  return revenues.sort((a, b) => b.compare(a))[0]?.toString();
}

export const partitionsOf = (reports) => reports.map(({ partition }) => partition);
