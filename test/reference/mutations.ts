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

/** The seed depends on the subject, or all documents would get the same few kinds of change. */
const drawsFor = (subject, numRuns) =>
  fc.sample(fc.noBias(fc.tuple(fc.nat(), fc.nat(), fc.nat())), {
    numRuns,
    seed: fc.readConfigureGlobal().seed + JSON.stringify(subject).length,
  });

/** With `within`, it changes only what lies under keys of that name. */
export function mutationsOf(document, count, within = undefined) {
  return drawsFor([document, within], count).map(([where, how, which]) => {
    const copy = structuredClone(document);
    const places = within
      ? placesIn(copy).flatMap(([container, key]) =>
          key === within ? [[container, key], ...placesIn(container[key])] : [],
        )
      : placesIn(copy);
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

/** Where a proof has its steps, and the prices and fees of its lemmas. */
function tightPlaces(proof) {
  const lemmas = proof.cases?.flatMap((each) => each.lemmas) ?? [];
  return [
    ...lemmas.flatMap((lemma) => [[lemma, "fee"], ...placesIn(lemma.prices)]),
    ...[proof, ...(proof.cases ?? [])].flatMap(({ steps }) => placesIn(steps)),
  ];
}

/** The proof with one such number lowered by 1. A cap, fee or price that is met exactly is then a tick too low. */
export function nudgesOf(proof, count) {
  const { length } = tightPlaces(proof);
  const positions = length > 3 ? drawsFor(proof, count).map(([where]) => where % length) : [];
  return [...new Set(positions)].map((at) => {
    const copy = structuredClone(proof);
    const [container, key] = tightPlaces(copy)[at];
    container[key]--;
    return copy;
  });
}

/** Changes to each key that the proof has at any depth, as those with few numbers are rarely drawn otherwise. */
export function keyMutationsOf(proof) {
  const keys = new Set(
    placesIn(proof).flatMap(([container, key]) => (Array.isArray(container) ? [] : [key])),
  );
  return [...keys].flatMap((key) => mutationsOf(proof, 1, key));
}
