// The rule "split" under guides that make arbitrary moves, against brute force and the reference checker.
import fc from "fast-check";
import { expect, test } from "vitest";
import { atomsIn } from "../../src/bounds/central/atom-sets.js";
import { atomsOf } from "../../src/core/problem.js";
import { Random } from "../../src/core/random.js";
import { Instance, Rational, generate } from "../../src/index.js";
import { followGuide } from "../../src/proof/split/guided.js";
import { SPLIT_MOVE } from "../../src/proof/split/steps.js";
import { exactCentralTable } from "../../src/reference/central.js";
import { agreeOnBound, agreed } from "../reference/comparison.js";
import { mutationsOf } from "../reference/mutations.js";
import { STORED, withSilence } from "../reference/sources.js";
import { anyInstance, gridInstances } from "../support/arbitraries.js";
import { restrictedInstances } from "../support/conditions.js";
import { MOVE_NAMES, leavesOf, nameOfMove, randomProof, subjectOf, subjectsOf } from "../support/splits.js";

const movesIn = (proofs) => proofs.flatMap(leavesOf).flatMap(({ steps }) => steps);
const namesOf = (moves) => [...new Set(moves.map(nameOfMove))].sort();

const WIDE = fc.oneof(
  gridInstances([2, 2, 2, 2, 2, 2], 44, 64),
  gridInstances([3, 3, 3, 2], 44, 54),
  gridInstances([3, 3, 2, 2, 2], 64, 64).map((data) => ({ ...data, prior: undefined })),
);

test.each([
  ["any small instance", anyInstance, 60, 1],
  ["three mediators", gridInstances([3, 3, 4], 8, 18), 30, 1],
  ["a mediator with many splits", gridInstances([7, 2], 9, 14), 10, 1],
  ["over 32 atoms", WIDE, 24, 33],
])(
  "arbitrary proofs give the optimum, and mutated ones never less: %s",
  (_, instances, count, leastAtoms) => {
    const random = new Random(fc.readConfigureGlobal().seed % 2 ** 31);
    const subjects = subjectsOf(instances, count).filter(
      ({ claim }) => claim.problem.weights.length >= leastAtoms,
    );
    const proofs = [];
    const mutants = { accepted: 0, refused: 0 };
    for (const { data, poorest, claim, optimum, exact } of subjects) {
      const boundOf = (proof) => agreeOnBound(data, { ...poorest, proof });
      // With every floor below the optimum, a search that loses the best profile shows it in its bound.
      const { bound, proof } = randomProof(claim, optimum - 1n, random);
      expect(bound).toBe(optimum);
      expect(boundOf(proof)).toBe(exact(optimum));
      proofs.push(proof);

      for (const changed of ["steps", "floors", undefined].flatMap((key) => mutationsOf(proof, 2, key))) {
        const proved = boundOf(changed);
        mutants[proved === undefined ? "refused" : "accepted"]++;
        if (proved) expect(Rational.parse(proved).compare(Rational.parse(exact(optimum)))).not.toBe(-1);
      }
    }
    expect(subjects.length).toBeGreaterThan(count / 3);
    expect(Math.min(mutants.accepted, mutants.refused)).toBeGreaterThan(subjects.length / 4);
    expect(namesOf(movesIn(proofs))).toEqual(
      MOVE_NAMES.filter((name) => name !== "forced" || leastAtoms <= 32),
    );
    expect(movesIn(proofs).some((move) => move >= 64 * (leastAtoms - 1))).toBe(true);
  },
);

test("thousands of candidates under the root's table are narrowed and ordered as specified", () => {
  const data = JSON.parse(JSON.stringify(generate("centralised", { items: 13, bidders: 6, seed: 1 })));
  const { problem } = atomsOf(Instance.from(data));
  const optimum = exactCentralTable(problem.weights).at(-1);
  // The low floor lists every split, so raising it narrows the longest list.
  const floors = [-1n, optimum - 1n];
  const opening = [SPLIT_MOVE.floor, SPLIT_MOVE.all];
  const isCovered = (cell) => cell.covered === atomsIn(cell).length;
  const { proved } = followGuide(
    { problem, limits: {} },
    { order: [...problem.weights.keys()], tableSize: 11 },
    {
      nextFloor: () => floors.shift(),
      next: (node) =>
        opening.shift() ?? (node.cells().every(isCovered) ? SPLIT_MOVE.all : SPLIT_MOVE.tables + 13),
      wantsToDivide: () => false,
    },
  );
  expect([problem.weights.length, proved.bound]).toEqual([13, optimum]);
  expect(agreed(data, withSilence(data, { limits: {}, proof: proved.proof })).valid).toBe(true);
});

test("a table may know a share below or above the least one, and a changed share never gives less", () => {
  const random = new Random(fc.readConfigureGlobal().seed % 2 ** 31);
  const instances = restrictedInstances({
    instances: gridInstances([3, 3, 3], 7, 13),
    required: ["minShare"],
  });
  const seen = { pairsBelow: 0, pairsAbove: 0, refusedWithout: 0 };
  for (const subject of fc.sample(instances, 80).flatMap((drawn) => subjectOf(drawn) ?? [])) {
    const { data, options, poorest, claim, optimum, exact } = subject;
    const boundOf = (proof) => agreeOnBound(data, { ...poorest, proof });
    const { bound, proof } = randomProof(claim, optimum - 1n, random);
    expect([bound, boundOf(proof)]).toEqual([optimum, exact(optimum)]);
    for (const { share = "0", steps } of leavesOf(proof)) {
      const own = Rational.parse(share);
      if (own.numerator > 0n && namesOf(steps).includes("pair"))
        seen[own.compare(Rational.parse(options.minShare)) < 0 ? "pairsBelow" : "pairsAbove"]++;
    }
    if (proof.share === undefined) continue;
    if (boundOf({ ...proof, share: undefined }) === undefined) seen.refusedWithout++;
    expect(boundOf({ ...proof, tableSize: proof.tableSize - 1 })).toBeUndefined();
    const mutants = ["share", "steps"].flatMap((key) => mutationsOf(proof, 1, key));
    for (const proved of [{ ...proof, share: "1" }, ...mutants].map(boundOf))
      if (proved) expect(Rational.parse(proved).compare(Rational.parse(exact(optimum)))).not.toBe(-1);
  }
  for (const [name, count] of Object.entries(seen)) expect(count, name).toBeGreaterThan(0);
});

test("every move, and a pair under a share, is in a stored certificate", () => {
  const leaves = STORED.flatMap(({ certificate }) =>
    [certificate.proof, certificate.best?.proof ?? []].flat().flatMap(leavesOf),
  );
  expect(namesOf(movesIn(leaves.filter(({ rule }) => rule === "split")))).toEqual(MOVE_NAMES);
  expect(namesOf(movesIn(leaves.filter(({ share }) => share)))).toContain("pair");
});
