// A proof of the rule "groups" that grows piece by piece must be held to all that a file is held to.
import { expect, test } from "vitest";
import { InputError } from "../../src/core/errors.js";
import { GroupsProof } from "../../src/proof/groups/rule.js";
import { checkProof } from "../../src/proof/rules.js";

// The example of docs/certificates.md, whose optimum is 7.
const problem = {
  weights: [
    [4n, 3n, 0n],
    [0n, 1n, 3n],
    [0n, 3n, 1n],
  ],
  bidderCount: 3,
  knowledge: [Int32Array.of(0, 1, 1), Int32Array.of(0, 1, 0)],
};
const SHARES = [32768, 32768, 32768];
const LEMMA = { cell: 2, fee: 0, prices: [3072, 0] };
const spend = () => undefined;
const open = () => new GroupsProof({ problem, limits: {} }, SHARES, [[0]], spend);
const check = (proof) => checkProof({ problem, limits: {}, bound: 7n }, proof);
const withLemmas = (lemmas) => ({
  rule: "groups",
  shares: SHARES,
  cases: [{ short: [0], tables: [], lemmas, closings: [], steps: [] }],
});

test.each([
  [
    "a negative price on a block with no bid",
    (own) => own.addLemma({ ...LEMMA, prices: [3072, -3072] }, spend),
  ],
  ["a negative fee", (own) => own.addLemma({ ...LEMMA, fee: -1024, prices: [4096, 0] }, spend)],
  ["a price that is not whole", (own) => own.addLemma({ ...LEMMA, prices: [3072.5, 0] }, spend)],
  ["a negative cell", (own) => own.addTable(-1)],
  ["a negative lemma", (own) => own.addClosing({ lemma: -1, target: 0 }, spend)],
  ["a negative target", (own) => own.addClosing({ lemma: 0, target: -1 }, spend)],
])("%s is refused, and changes nothing", (_, add) => {
  const proof = open();
  const [own] = proof.cases;
  own.addTable(3);
  own.addLemma(LEMMA, spend);
  expect(() => add(own)).toThrow(InputError);
  own.setSteps([]);
  expect(proof.bound).toBe(7n);
  check(proof.proof);
});

test("the proof holds what was checked, whatever becomes of the lists that were handed in", () => {
  const proof = open();
  const [prices, steps] = [[3072, 0], []];
  proof.cases[0].addLemma({ ...LEMMA, prices }, spend);
  proof.cases[0].setSteps(steps);
  prices.fill(0);
  steps.push(2);
  expect(proof.proof).toEqual(withLemmas([LEMMA]));
});

test("nothing that a case gives out can change what it proves", () => {
  const proof = open();
  const [own] = proof.cases;
  const given = [
    own.addLemma(LEMMA, spend),
    own.roles,
    own.copyCellBounds(),
    own.data,
    proof.proof,
    own,
    proof,
  ];
  const spoil = (value) => {
    for (const [key, entry] of Object.entries(value)) {
      if (typeof entry === "number") Reflect.set(value, key, 0);
      else if (typeof entry === "object") spoil(entry);
    }
  };
  given.forEach(spoil);
  own.setSteps([]);
  expect([proof.bound, proof.proof]).toEqual([7n, withLemmas([LEMMA])]);
});

test("a complaint names the case and the lemma", () => {
  expect(() => check(withLemmas([LEMMA, { fee: 0, prices: [0, 0] }]))).toThrow(
    'case 0: lemma 1: "cell" is missing',
  );
});

test("a lemma may have 64 cells and no more", () => {
  const empty = { fee: 0, prices: [0, 0] };
  const repeated = (count) =>
    withLemmas([
      { cell: 0, ...empty },
      { of: [0, 0], ...empty },
      { of: new Array(count).fill(1), ...empty },
    ]);
  check(repeated(32));
  expect(() => check(repeated(33))).toThrow("a lemma has more than 64 cells");
});
