// Damaged copies of a sound document, for the fuzz tests.
import fc from "fast-check";

const ODD_VALUES = [
  ...[null, true, -1, 0, 1, 2, 0.5, 1e9, 2 ** 53, 1e300],
  ...["", "x", "0", "-1", "1/0", "1/3", "1e9999", "9".repeat(400), "__proto__"],
  ...[[], [[]], [0], [null], ["x"], {}, { rule: "x" }],
];

function* places(holder) {
  for (const [key, value] of Object.entries(holder)) {
    yield [holder, key];
    if (typeof value === "object" && value !== null) yield* places(value);
  }
}

const remove = (holder, key) => (Array.isArray(holder) ? holder.splice(key, 1) : Reflect.deleteProperty(holder, key));
const repeat = (holder, key) =>
  Array.isArray(holder) ? holder.push(structuredClone(holder[key])) : (holder[`${key}s`] = holder[key]);
const replaceBy = (value) => (holder, key) => (holder[key] = structuredClone(value));

/** Valid JSON, with a few entries removed, repeated or replaced. */
export function reshaped(document) {
  const change = fc.oneof(fc.constantFrom(remove, repeat), fc.constantFrom(...ODD_VALUES).map(replaceBy));
  return fc.noBias(fc.array(fc.tuple(fc.nat(), change), { minLength: 1, maxLength: 2 })).map((changes) => {
    const copy = structuredClone(document);
    for (const [position, apply] of changes) {
      const all = [...places(copy)];
      apply(...all[position % all.length]);
    }
    return copy;
  });
}

/** The bytes of its text, with a few stretches overwritten or cut out. */
export function garbled(document) {
  const patch = fc.array(fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('"\\,:[]{}-.e/09 \n'))), { maxLength: 2 });
  return fc.noBias(fc.array(fc.tuple(fc.nat(), fc.nat(2), patch), { minLength: 1, maxLength: 2 })).map((edits) => {
    const bytes = [...Buffer.from(JSON.stringify(document))];
    for (const [position, length, inserted] of edits) bytes.splice(position % bytes.length, length, ...inserted);
    return Buffer.from(bytes);
  });
}
