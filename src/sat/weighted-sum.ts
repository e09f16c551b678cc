// A bound on a sum of weights, as a network of adders (Warners). Its size follows the digits of the weights.
import type { Formula, Literal } from "./formula.js";

/** Requires the weights of the literals that hold to add up to at least `bound`. */
export function weighAtLeast(
  formula: Formula,
  terms: readonly (readonly [Literal, bigint])[],
  bound: bigint,
): void {
  if (bound <= 0n) return;
  const columns: Literal[][] = Array.from(bound.toString(2), () => []);
  for (const [literal, weight] of terms) {
    for (let [rest, bit] = [weight < bound ? weight : bound, 0]; rest > 0n; rest >>= 1n, bit++)
      if (rest & 1n) columns[bit].push(literal);
  }
  const zero = formula.newVariable();
  formula.add([-zero]);
  const digits: Literal[] = [];
  for (let bit = 0; bit < columns.length; bit++) {
    const column = columns[bit];
    for (let next = 0; next < column.length - 1; next += 3) {
      const [a, b, c = zero] = column.slice(next, next + 3);
      const [sum, carry] = addThree(formula, a, b, c);
      column.push(sum);
      (columns[bit + 1] ??= []).push(carry);
      if (c === zero) break;
    }
    digits.push(column.at(-1) ?? zero);
  }
  // The sum falls short exactly if it lacks a digit of the bound, and has no higher digit that the bound lacks.
  const inBound = (bit: number): boolean => ((bound >> BigInt(bit)) & 1n) === 1n;
  digits.forEach((digit, bit) => {
    if (inBound(bit)) formula.add([digit, ...digits.filter((_, higher) => higher > bit && !inBound(higher))]);
  });
}

function addThree(formula: Formula, a: Literal, b: Literal, c: Literal): [sum: Literal, carry: Literal] {
  const [sum, carry] = formula.newVariables(2);
  for (const x of [1, -1]) {
    for (const y of [1, -1]) for (const z of [1, -1]) formula.add([-x * a, -y * b, -z * c, x * y * z * sum]);
    for (const [one, other] of [
      [a, b],
      [a, c],
      [b, c],
    ])
      formula.add([-x * one, -x * other, x * carry]);
  }
  return [sum, carry];
}
