import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { InputError } from "../../src/core/errors.js";
import { generate } from "../../src/studies/generate/index.js";
import { FORMULATIONS } from "../../src/model/formulations.js";
import { Rejection } from "../../src/core/rejection.js";
import { checkProof } from "../../src/proof/rules.js";
import { runIlp, taskOf } from "../solve/ilp/support.js";

const general = (seed) => generate("general", { items: 10, bidders: 5, mediators: 3, blocks: 4, seed });
const cases = {};

beforeAll(async () => {
  const tasks = {
    bundle: taskOf(general(6), { maxSignals: 2 }),
    product: taskOf(generate("grid", { shape: [3, 3], bidders: 4 })),
    pair: taskOf(generate("centralised", { items: 9, bidders: 4, seed: 3 })),
  };
  for (const [name, task] of Object.entries(tasks)) {
    const { value, proof } = await runIlp(task, name);
    const program = FORMULATIONS[name].build(task.problem, task.limits);
    cases[name] = { claim: { ...task, bound: value }, proof: JSON.parse(JSON.stringify(proof)), program };
  }
});

/** Checks a true proof with some of its keys, and of its claim's, replaced. */
const check =
  (name, proof = {}, claim = {}) =>
  () =>
    checkProof({ ...cases[name].claim, ...claim }, { ...cases[name].proof, ...proof });
const withStep = (name, step) => check(name, { tree: [step, ...cases[name].proof.tree] });
const withCut = (name, cut) => check(name, { cuts: [...cases[name].proof.cuts, cut] });

describe.each(["bundle", "product", "pair"])("a %s proof", (name) => {
  test("shows its bound and any larger one, but no smaller one", () => {
    const { bound } = cases[name].claim;
    for (const more of [0n, 1n, 5n, 50n, 10n ** 9n]) check(name, {}, { bound: bound + more })();
    for (const less of [1n, bound, bound + 5n])
      expect(check(name, {}, { bound: bound - less })).toThrow(Rejection);
  });

  test("shows no false bound, however it is mutated", () => {
    const { claim, proof } = cases[name];
    const junk = fc.oneof(
      fc.integer({ min: -3, max: 400 }),
      fc.constantFrom("closed", "bundle", "product", "pair", "", "1e9", 0.5, null, [], {}, [[0, 1]], 2 ** 53),
      fc.bigInt({ min: -(10n ** 30n), max: 10n ** 30n }).map(String),
    );
    const edit = fc.record({
      path: fc.array(fc.nat(), { minLength: 1, maxLength: 6 }),
      kind: fc.nat(3),
      junk,
    });
    fc.assert(
      fc.property(fc.noBias(fc.array(edit, { minLength: 1, maxLength: 3 })), (edits) => {
        const mutant = edits.reduce(mutate, proof);
        let error;
        try {
          checkProof({ ...claim, bound: claim.bound - 1n }, mutant);
        } catch (thrown) {
          error = thrown;
        }
        expect(error instanceof Rejection || error instanceof InputError).toBe(true);
      }),
      { numRuns: 200 },
    );
  });
});

function mutate(value, { path: [turn, ...path], kind, junk }) {
  if (typeof value !== "object" || value === null) return kind === 0 && Number(value) ? -Number(value) : junk;
  const keys = Object.keys(value).filter((key) => key !== "rule");
  if (keys.length === 0) return junk;
  const key = keys[turn % keys.length];
  const changed = path.length > 0 ? mutate(value[key], { path, kind, junk }) : junk;
  if (!Array.isArray(value)) return { ...value, [key]: changed };
  const replacement =
    path.length > 0 ? [changed] : [[], [value[key], value[key]], [junk], [junk, value[key]]][kind];
  return value.toSpliced(Number(key), 1, ...replacement);
}

describe("the checker rejects", () => {
  test("a proof for another instance, or for looser limits", () => {
    const { problem } = cases.product.claim;
    const weights = problem.weights.map((row) => row.map((weight) => weight + 1n));
    expect(check("product", {}, { problem: { ...problem, weights } })).toThrow(Rejection);
    expect(check("bundle", {}, { limits: {} })).toThrow(Rejection);
  });

  test("every dropped branch, and steps past the end", () => {
    const { tree } = cases.pair.proof;
    const ends = [...tree.keys()].filter((place) => tree[place] === "closed");
    expect(ends.length).toBeGreaterThan(2);
    for (const end of ends) expect(check("pair", { tree: tree.toSpliced(end, 1) })).toThrow(Rejection);
    expect(check("pair", { tree: tree.slice(0, ends.at(-2) + 1) })).toThrow("a branch of a tree is missing");
    expect(check("pair", { tree: [] })).toThrow("a branch of a tree is missing");
    expect(check("pair", { tree: [...tree, "closed"] })).toThrow("goes on after");
    expect(check("pair", { tree: ["closed"] })).toThrow("nothing has ruled it out");
  });

  test("a branch on a price, or on no variable", () => {
    const { variables } = cases.pair.program;
    for (const variable of [variables.findIndex(({ role }) => role === "price"), variables.length])
      expect(withStep("pair", variable)).toThrow("not on a binary");
  });

  test("multipliers that make no valid inequality, or that would exhaust it", () => {
    const step = (objective, rows, times) => withStep("pair", { objective, rows, times });
    expect(step(-1, [], [])).toThrow("objective has a negative multiplier");
    expect(step(0, [0], [-1])).toThrow("inequality has a negative multiplier");
    expect(step(0, [cases.pair.program.rows.length], [1])).toThrow("does not have");
    expect(step(0, [1, 1], [1, 1])).toThrow("rising order");
    expect(step(0, [0], ["9".repeat(5000)])).toThrow("far longer");
    expect(step(0, [0], [])).toThrow(InputError);
    expect(step(0.5, [], [])).toThrow(InputError);
  });

  test("a cut without a reason that holds", () => {
    const [cut] = cases.bundle.proof.cuts;
    withCut("bundle", cut)();
    expect(withCut("bundle", { ...cut, reason: [] })).toThrow("missing");
    expect(withCut("bundle", { ...cut, apart: cut.apart.slice(1) })).toThrow("nothing has ruled it out");
    expect(withCut("bundle", { together: [], apart: [], reason: ["closed"] })).toThrow(
      "nothing has ruled it out",
    );
    const fromObjective = [{ objective: 1, rows: [], times: [] }, "closed"];
    expect(withCut("bundle", { together: [], apart: [], reason: fromObjective })).toThrow(Rejection);
    expect(withCut("bundle", { ...cut, apart: [[0, 99]] })).toThrow("names an atom");
    expect(withCut("bundle", { ...cut, apart: [[0]] })).toThrow(InputError);
  });

  test("a cut in the pair formulation, where even a true conflict would rule out every point", () => {
    const cut = { together: [], apart: [[0, 0]], reason: ["closed"] };
    expect(check("pair", { cuts: [cut], tree: ["closed"] }, { bound: 0n })).toThrow("takes no cuts");
    expect(check("product", { cuts: [cut], tree: ["closed"] }, { bound: 0n })).toThrow("nothing has ruled");
  });

  test("a formulation that does not apply, is too large, or does not exist", () => {
    expect(check("product", { formulation: "pair" })).toThrow("needs local experts");
    const { problem } = taskOf(generate("grid", { shape: [40, 40] }));
    for (const formulation of ["bundle", "product"])
      expect(check("product", { formulation }, { problem })).toThrow("does not fit");
    expect(check("product", { formulation: "constructor" })).toThrow(InputError);
    expect(check("product", { extra: 1 })).toThrow(InputError);
  });

  test("a tree, or cuts, that would fill the memory", () => {
    expect(check("product", { tree: new Array(300_000).fill(0) })).toThrow("deeper than");
    const cut = { together: [], apart: [[0, 0]], reason: ["closed"] };
    expect(check("product", { cuts: new Array(1001).fill(cut) })).toThrow("too many cuts");
    expect(withCut("product", { ...cut, apart: new Array(101).fill([0, 0]) })).toThrow("too many pairs");
  });
});
