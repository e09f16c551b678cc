// Plain data as JSON text, for a checkpoint or another machine. A value that JSON lacks becomes an object whose
// only key starts with "$". Keys are sorted, so equal data give equal text, and so equal digests.
import { InputError } from "../../core/errors.js";

export function encode(data: unknown): string {
  return JSON.stringify(tagged(data));
}

/** Throws an InputError if `encode` cannot have written the text. */
export function decode(text: string): unknown {
  try {
    return untagged(JSON.parse(text));
  } catch {
    throw new InputError("it is not JSON of the expected form");
  }
}

const isNumberList = (list: readonly unknown[]): boolean => list.every(Number.isFinite);

function tagged(value: unknown): unknown {
  if (typeof value === "bigint") return { $bigint: String(value) };
  if (typeof value === "number" && !Number.isFinite(value)) return { $number: String(value) };
  if (value === undefined) return { $undefined: true };
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Int32Array) return { $int32: Array.from(value) };
  if (Array.isArray(value))
    return isNumberList(value) && !value.includes(undefined) ? value : Array.from(value, tagged);
  if (Object.prototype.toString.call(value) !== "[object Object]")
    throw new Error(`${value.constructor.name} is not plain data`);
  const entries = Object.entries(value).filter(([, entry]) => entry !== undefined);
  // A proof is JSON already, and keeps the order of its keys.
  return Object.fromEntries(
    entries
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([key, entry]) => [key, key === "proof" ? entry : tagged(entry)]),
  );
}

function untagged(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return isNumberList(value) ? value : value.map(untagged);
  if ("$bigint" in value) return BigInt(value.$bigint as string);
  if ("$number" in value) return Number(value.$number);
  if ("$undefined" in value) return undefined;
  if ("$int32" in value) return Int32Array.from(value.$int32 as number[]);
  return Object.fromEntries(
    Object.entries(value).map(([key, entry]) => [key, key === "proof" ? entry : untagged(entry)]),
  );
}
