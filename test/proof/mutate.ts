import fc from "fast-check";

/** Paths to every number in a document. */
const numbersIn = (value, path = []) =>
  typeof value === "object"
    ? Object.entries(value).flatMap(([key, entry]) => numbersIn(entry, [...path, key]))
    : typeof value === "number"
      ? [path]
      : [];

export const mutations = fc.noBias(
  fc.array(
    fc.record({
      where: fc.nat(),
      kind: fc.constantFrom("set", "nudge", "scale", "drop", "double", "cut"),
      amount: fc.oneof(
        fc.integer({ min: -2, max: 5 }),
        fc.integer({ min: -(2 ** 26), max: 2 ** 26 }),
        fc.maxSafeInteger(),
      ),
    }),
    { minLength: 1, maxLength: 3 },
  ),
);

export function mutate(proof, changes) {
  const copy = structuredClone(proof);
  for (const { where, kind, amount } of changes) {
    const paths = numbersIn(copy);
    if (paths.length === 0) break;
    const path = paths[where % paths.length];
    const [holder, key] = [path.slice(0, -1).reduce((value, step) => value[step], copy), path.at(-1)];
    if (kind === "nudge") holder[key] += amount;
    else if (kind === "scale") holder[key] = Math.floor(holder[key] * 0.9);
    else if (kind === "set" || !Array.isArray(holder)) holder[key] = amount;
    else if (kind === "drop") holder.splice(Number(key), 1 + (where % 4));
    else if (kind === "double") holder.splice(Number(key), 0, holder[key]);
    else holder.length = Number(key);
  }
  return copy;
}
