// Seeded changes to one place of a JSON document. Most spoil it, and some leave a different valid proof.
import fc from "fast-check";

const TICKS = 2 ** 20;
const NUMBER_CHANGES = [
  ...[1, -1, -1, 2, TICKS, -TICKS].map((change) => (number) => number + change),
  ...[0, 1, 2, 3, 4, 2 ** 32 + 1, 2 ** 51].map((other) => () => other),
  (number) => -number,
];
const OTHER_VALUES = [null, true, "", "1", "1/0", "-1", " 1.50e1 / 3", "ceiling", "experts", 0.5, [], {}];

/** Every [container, key] below a value. */
const placesIn = (value) =>
  value !== null && typeof value === "object"
    ? Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])])
    : [];

const draws = fc.noBias(fc.tuple(fc.nat(), fc.nat(), fc.nat()));

export function mutationsOf(document, count) {
  return fc.sample(draws, count).map(([where, how, which]) => {
    const copy = structuredClone(document);
    const places = placesIn(copy);
    const [container, key] = places[where % places.length];
    const pick = (list) => list[which % list.length];
    const isList = Array.isArray(container);
    const kind = how % 12;
    if (kind === 0 && isList) container.length = Number(key);
    else if (kind === 1 && isList) container.splice(key, 1);
    else if (kind === 2 && isList) container.splice(key, 0, container[key]);
    else if (kind <= 1) Reflect.deleteProperty(container, key);
    else if (kind === 2) container.extra = container[key];
    else if (kind === 3) container[key] = pick(OTHER_VALUES);
    else if (kind > 4 && typeof container[key] === "number")
      container[key] = pick(NUMBER_CHANGES)(container[key]);
    else {
      const other = pick(Object.keys(container));
      [container[key], container[other]] = [container[other], container[key]];
    }
    return copy;
  });
}

/** The proof with one step lowered by 1. A cap or a price that is met exactly is then a tick too low. */
export function nudgesOf(proof, count) {
  const positions = fc.sample(draws, count).map(([where]) => where % proof.steps.length);
  return [...new Set(positions)].map((at) => ({
    ...proof,
    steps: proof.steps.with(at, proof.steps[at] - 1),
  }));
}
