import { InputError } from "./errors.js";
import { Rational } from "./rational.js";

/** Reads 0.01, "0.01", "1/100" or "1%". Undefined for anything but a share from 0 to 1. */
export function parseShare(input: unknown): Rational | undefined {
  if (typeof input !== "number" && typeof input !== "string") return undefined;
  const [, text, percent] = /^(.*?)\s*(%?)$/s.exec(String(input)) ?? [];
  try {
    const share = Rational.parse(text).dividedBy(Rational.of(percent ? 100 : 1));
    return share.compare(Rational.ZERO) >= 0 && share.compare(Rational.ONE) <= 0 ? share : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
