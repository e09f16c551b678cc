// Small random instances, as plain data, rich in ties, zeros and numbers that defeat floating point.
import fc from "fast-check";
import { Instance } from "../../src/index.js";

const near = (base) => fc.integer({ min: 0, max: 4 }).map((offset) => String(base + BigInt(offset)));
const VALUE_KINDS = [
  fc.integer({ min: 0, max: 2 }),
  fc.integer({ min: 0, max: 100 }),
  fc.oneof(fc.constant(0), fc.integer({ min: 0, max: 100 })),
  fc.oneof(fc.constant(0), near(10n ** 9n)),
  fc.oneof(fc.integer({ min: 0, max: 3 }), near(10n ** 30n), near(2n * 10n ** 30n)),
  fc
    .tuple(fc.integer({ min: 0, max: 999_999 }), fc.integer({ min: 1, max: 999_999 }))
    .map((terms) => terms.join("/")),
];

const listOf = (element, length) => fc.array(element, { minLength: length, maxLength: length });

function instancesWith(mediatorsOn, maxItems, maxBidders, { minItems = 1, minBidders = 1 } = {}) {
  const sizes = fc.tuple(
    fc.integer({ min: minItems, max: maxItems }),
    fc.integer({ min: minBidders, max: maxBidders }),
    fc.constantFrom(...VALUE_KINDS),
  );
  // Without this fast-check favours extremes, and most instances would be trivial.
  return fc.noBias(
    sizes.chain(([itemCount, bidderCount, value]) => {
      const items = Array.from({ length: itemCount }, (_, index) => `i${index}`);
      return fc.record(
        {
          items: fc.constant(items),
          prior: listOf(fc.constantFrom(0, 1, 1, 1, 1, 2, 3, 7), itemCount).filter((prior) =>
            prior.some(Boolean),
          ),
          values: listOf(listOf(value, itemCount), bidderCount),
          mediators: mediatorsOn(items).map((all) =>
            all.map((known, index) => ({ name: `m${index}`, ...known })),
          ),
        },
        { noNullPrototype: true },
      );
    }),
  );
}

export function generalInstances({ maxItems = 8, maxBidders = 4, maxMediators = 3, maxBlocks = 4 } = {}) {
  const mediatorOn = (items) =>
    listOf(fc.integer({ min: 1, max: maxBlocks }), items.length).map((labels) => ({
      partition: [...new Set(labels)].map((label) => items.filter((_, index) => labels[index] === label)),
    }));
  return instancesWith(
    (items) => fc.array(mediatorOn(items), { maxLength: maxMediators }),
    maxItems,
    maxBidders,
  );
}

export function expertInstances({ maxItems = 7, maxBidders = 4, maxMediators = 3, maxField = 3 } = {}) {
  const expertOn = (items) =>
    fc.subarray(items, { maxLength: Math.min(maxField, items.length) }).map((expert) => ({ expert }));
  const mediatorsOn = (items) => fc.array(expertOn(items), { minLength: 1, maxLength: maxMediators });
  return instancesWith(mediatorsOn, maxItems, maxBidders);
}

export function centralInstances({ maxItems = 7, maxBidders = 4 } = {}) {
  return instancesWith((items) => fc.constant([{ expert: items }]), maxItems, maxBidders);
}

/** Some cells of a grid, with a mediator for each side. So there are many atoms, and yet few profiles. */
export function gridInstances(shape, minItems, maxItems) {
  const cells = shape.reduce(
    (all, length) => all.flatMap((cell) => Array.from({ length }, (_, place) => [...cell, place])),
    [[]],
  );
  const mediatorsOn = (items) =>
    fc.shuffledSubarray(cells, { minLength: items.length, maxLength: items.length }).map((chosen) =>
      shape.map((_, side) => ({
        partition: [...new Set(chosen.map((cell) => cell[side]))].map((place) =>
          items.filter((_, item) => chosen[item][side] === place),
        ),
      })),
    );
  return instancesWith(mediatorsOn, maxItems, 5, { minItems, minBidders: 2 });
}

export const anyInstance = fc.oneof(generalInstances(), expertInstances(), centralInstances());

export const signalLimits = fc.record(
  { maxSignals: fc.integer({ min: 1, max: 3 }), maxSpeakers: fc.integer({ min: 0, max: 2 }) },
  { requiredKeys: [], noNullPrototype: true },
);

/** The same instance with values as real tables give them: fractions whose common denominator is huge. */
export function huge(instance) {
  const data = instance.toJSON();
  return Instance.from({
    ...data,
    values: data.values.map((row) => row.map((value, item) => `${value}/${99_991 + 613 * item}`)),
  });
}
