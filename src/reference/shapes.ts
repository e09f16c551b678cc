import { wellFormed } from "./faults.js";
import { type Json, JsonNumber, type JsonObject } from "./json.js";

/** Gives a value its type, or finds it malformed. `place` names it, and a missing value is undefined. */
export type Shape<T> = (value: Json | undefined, place: string) => T;

export const string: Shape<string> = (value, place) => {
  wellFormed(typeof value === "string", `${place} must be a string`);
  return value;
};

/** Below 2^53 a double is exact, and nothing larger rounds to below that. Adding 0 turns −0 into 0. */
export const integer: Shape<number> = (value, place) => {
  const number = value instanceof JsonNumber && /^-?\d+$/.test(value.text) ? Number(value.text) : NaN;
  wellFormed(Number.isSafeInteger(number), `${place} must be an integer below 2^53 in size`);
  return number + 0;
};

export function atLeast(lowest: number): Shape<number> {
  return (value, place) => {
    const number = integer(value, place);
    wellFormed(number >= lowest, `${place} must be at least ${lowest}`);
    return number;
  };
}

export const whole = atLeast(0);

export function listOf<T>(entry: Shape<T>): Shape<T[]> {
  return (value, place) => {
    wellFormed(Array.isArray(value), `${place} must be a list`);
    return value.map((element, index) => entry(element, `${place}[${index}]`));
  };
}

export function optional<T>(shape: Shape<T>): Shape<T | undefined> {
  return (value, place) => (value === undefined ? undefined : shape(value, place));
}

export const object: Shape<JsonObject> = (value, place) => {
  wellFormed(value instanceof Map, `${place} must be an object`);
  return value;
};

type Shapes<T> = { [Key in keyof T]: Shape<T[Key]> };

/** An object with these keys. Any other is ignored. */
export function having<T>(shapes: Shapes<T>): Shape<T> {
  return (value, place) => {
    const found = object(value, place);
    const entries = Object.entries<Shape<unknown>>(shapes);
    return Object.fromEntries(
      entries.map(([key, shape]) => [key, shape(found.get(key), `${place}.${key}`)]),
    ) as T;
  };
}

/** An object with no keys but these. */
export function only<T>(shapes: Shapes<T>): Shape<T> {
  return (value, place) => {
    for (const key of object(value, place).keys())
      wellFormed(Object.hasOwn(shapes, key), `${place} has the unknown key ${JSON.stringify(key)}`);
    return having(shapes)(value, place);
  };
}
