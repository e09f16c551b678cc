// A small checker of VIPR files, written from the format's specification. It shares only the arithmetic
// with the product, and knows only files whose variables are all integers.
import { Rational } from "../../src/core/rational.js";

const { ZERO, ONE } = Rational;
const SENSES = { L: -1, E: 0, G: 1 };

function demand(holds, reason) {
  if (!holds) throw new Error(reason);
}

const isInteger = (number) => number.denominator === 1n;
const sameTerms = (a, b) =>
  a.size === b.size && [...a].every(([index, value]) => b.get(index)?.equals(value));
const meets = (value, { sense, limit }) => [0, sense].includes(value.compare(limit));
const isAbsurd = (constraint) => constraint.terms.size === 0 && !meets(ZERO, constraint);
const dominates = (a, b) =>
  isAbsurd(a) || (sameTerms(a.terms, b.terms) && [0, b.sense].includes(a.sense) && meets(a.limit, b));

function addUp(multipliers, constraints) {
  const sum = { terms: new Map(), limit: ZERO, sense: 0, assumptions: [] };
  for (const [index, times] of multipliers) {
    const { terms, limit, sense, assumptions } = constraints[index];
    const direction = sense * times.compare(ZERO);
    demand(direction * sum.sense >= 0, "a multiplier has the wrong sign");
    sum.sense ||= direction;
    sum.limit = sum.limit.plus(limit.times(times));
    sum.assumptions.push(...assumptions);
    for (const [variable, value] of terms)
      sum.terms.set(variable, value.times(times).plus(sum.terms.get(variable) ?? ZERO));
  }
  return { ...sum, terms: new Map([...sum.terms].filter(([, value]) => !value.isZero())) };
}

function roundDown(sum) {
  demand(sum.sense < 0 && [...sum.terms.values()].every(isInteger), "it cannot be rounded");
  const { numerator, denominator } = sum.limit;
  const remainder = ((numerator % denominator) + denominator) % denominator;
  return { ...sum, limit: Rational.of(numerator - remainder, denominator) };
}

function unsplit(claim, [left, below, right, above], constraints) {
  const [low, high] = [constraints[below], constraints[above]];
  const exhaustive = low.sense < 0 && high.sense > 0 && low.limit.plus(ONE).equals(high.limit);
  demand(exhaustive && sameTerms(low.terms, high.terms), "the assumptions are not opposite");
  demand([low.limit, ...low.terms.values()].every(isInteger), "the assumptions leave a gap");
  demand(
    [left, right].every((side) => dominates(constraints[side], claim)),
    "a side is too weak",
  );
  const without = (side, assumption) => constraints[side].assumptions.filter((index) => index !== assumption);
  return { ...claim, assumptions: [...without(left, below), ...without(right, above)] };
}

/** The range that the file proves for its optimum. Throws if it proves none. */
export function checkVipr(text) {
  const words = text
    .replace(/^%.*\n/gm, "")
    .trim()
    .split(/\s+/)
    .reverse();
  const word = () => words.pop();
  const count = () => Number(word());
  const after = (keyword, read) => (demand(word() === keyword, `${keyword} is missing`), read());
  const repeat = (read) => Array.from({ length: count() }, read);
  const readTerms = () => new Map(repeat(() => [count(), Rational.parse(word())]));

  after("VER", word);
  const variables = after("VAR", () => repeat(word));
  demand(new Set(after("INT", () => repeat(count))).size === variables.length, "a variable is continuous");
  const objective = after("OBJ", () => after("max", readTerms));
  const readConstraint = () => {
    const [, sense, limit] = [word(), SENSES[word()], Rational.parse(word())];
    return {
      sense,
      limit,
      terms: words.at(-1) === "OBJ" ? after("OBJ", () => objective) : readTerms(),
      assumptions: [],
    };
  };
  const [length] = after("CON", () => [count(), count()]);
  const constraints = Array.from({ length }, readConstraint);
  const [lower, upper] = after("RTP", () =>
    after("range", () => [word(), word()].map((end) => Rational.parse(end))),
  );

  const [point] = after("SOL", () => repeat(() => (word(), readTerms())));
  const valueOf = (terms) =>
    [...terms].reduce((sum, [index, value]) => sum.plus(value.times(point.get(index) ?? ZERO)), ZERO);
  demand([...point.values()].every(isInteger), "the solution is not whole");
  demand(
    constraints.every((constraint) => meets(valueOf(constraint.terms), constraint)),
    "the solution is infeasible",
  );
  demand(valueOf(objective).compare(lower) >= 0, "the solution earns too little");

  for (let left = after("DER", count); left > 0; left--) {
    const claim = readConstraint();
    const derived = {
      asm: () => ({ ...claim, assumptions: [constraints.length] }),
      lin: () => addUp(readTerms(), constraints),
      rnd: () => roundDown(addUp(readTerms(), constraints)),
      uns: () => unsplit(claim, [count(), count(), count(), count()], constraints),
    }[after("{", word)]();
    after("}", word);
    demand(dominates(derived, claim), `constraint ${constraints.length} does not follow`);
    constraints.push({ ...claim, assumptions: [...new Set(derived.assumptions)] });
  }
  const last = constraints.at(-1);
  demand(last.assumptions.length === 0, "the conclusion rests on an assumption");
  demand(dominates(last, { terms: objective, sense: -1, limit: upper }), "the conclusion is too weak");
  return [lower, upper].map(String);
}
