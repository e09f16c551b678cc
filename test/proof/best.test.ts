// Changes to a list of the best joint partitions. Whatever both checkers still accept must be true.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError, Rational, solve, verify } from "../../src/index.js";
import { checkByReference } from "../../src/reference/check.js";
import { Malformed } from "../../src/reference/faults.js";
import { bothVerdicts, naiveRanking } from "../support/best.js";
import { restrictedInstances } from "../support/conditions.js";

const below = (exact) => Rational.parse(exact).minus(Rational.parse("1e-200")).toString();

const CHANGES = [
  (best, at) => ({ runnersUp: best.runnersUp.toSpliced(at, 1) }),
  (best, at) => ({
    runnersUp: best.runnersUp.toSpliced(at, 1),
    othersAtMost: "-1",
    proof: { rule: "enumeration" },
  }),
  (best, at) => ({ runnersUp: best.runnersUp.toSpliced(at, 1), count: Math.max(1, best.count - 1) }),
  (best, at) => ({ runnersUp: [...best.runnersUp.slice(0, at + 1), ...best.runnersUp.slice(at)] }),
  (best) => ({ runnersUp: best.runnersUp.toReversed() }),
  (best) => ({ count: best.count + 2 }),
  (best) => best.proof && { othersAtMost: below(best.othersAtMost) },
  (best) => best.proof && { othersAtMost: "-1" },
  () => ({ othersAtMost: undefined, proof: undefined }),
];

test("a changed list is rejected, or its verdict is still true", async () => {
  const outcomes = new Set();
  const cases = [restrictedInstances(), fc.constantFrom(1, 3, 6, 30), fc.nat()];
  const property = fc.asyncProperty(...cases, async ([data, options], count, pick) => {
    const all = naiveRanking(data, options);
    fc.pre(all.length > 0);
    const { certificate } = await solve(data, { ...options, best: count, threads: 1 });
    for (const change of CHANGES) {
      const best = {
        ...certificate.best,
        ...change(certificate.best, pick % (certificate.best.runnersUp.length || 1)),
      };
      const verdict = bothVerdicts(data, { ...certificate, best });
      outcomes.add(verdict.status ?? "rejected");
      if (verdict.status === "certified") expect(verdict.best.revenues).toEqual(all.slice(0, best.count));
      if (verdict.valid) expect([null, all[0] !== all[1]]).toContain(verdict.best.unique);
    }
  });
  await fc.assert(property, { numRuns: 80 });
  expect(outcomes).toEqual(new Set(["certified", "bounded", "rejected"]));
});

describe("in a small example", () => {
  const data = {
    items: ["x", "y", "z", "void"],
    values: [
      [8, 0, 0, 0],
      [6, 2, 6, 0],
      [0, 6, 2, 0],
    ],
    mediators: ["x", "y", "void"].map((item) => ({ name: item, expert: [item] })),
  };
  const reportsOf = (...speakers) =>
    data.mediators.map(({ name }) => ({
      mediator: name,
      partition: speakers.includes(name)
        ? [[name], data.items.filter((item) => item !== name)]
        : [data.items],
    }));
  const entry = (revenue, ...speakers) => ({ revenue, reports: reportsOf(...speakers) });
  const proof = { rule: "enumeration" };
  const certificateWith = (best, more) => ({
    format: "dsp-certificate/1",
    ...entry("7/2", "x"),
    upperBound: "7/2",
    limits: {},
    proof,
    best: { count: 2, runnersUp: [entry("5/2", "x", "y")], othersAtMost: "5/2", proof, ...best },
    ...more,
  });

  test.each([
    [{}, {}, "certified", true],
    [{ count: 3 }, {}, "bounded", true],
    [{ othersAtMost: "3" }, {}, "bounded", true],
    [{ othersAtMost: "7/2" }, {}, "bounded", null],
    [{ count: 1, othersAtMost: undefined, proof: undefined }, {}, "certified", null],
    [{}, { upperBound: "4" }, "bounded", null],
  ])("%j with %j is %s, and unique is %s", (best, more, status, unique) =>
    expect(bothVerdicts(data, certificateWith(best, more))).toMatchObject({ status, best: { unique } }),
  );

  test.each([
    [/runner-up 1: the reports earn 5\/2/, { runnersUp: [entry("3", "y")] }],
    [/listed twice/, { runnersUp: [entry("7/2", "x", "void")] }],
    [/runner-up 2: it earns more/, { runnersUp: [entry("2"), entry("5/2", "y")] }],
    [/runner-up 1: .* own limits/, {}, { limits: { maxSpeakers: 1 } }],
    [/runner-up 1: .* "together"/, {}, { conditions: { together: [["y", "z"]] } }],
    [/runner-up 1: there are 0 reports/, { runnersUp: [{ revenue: "2", reports: [] }] }],
    [
      /no refused split is forced/,
      { proof: { rule: "split", order: [0, 1, 2], tableSize: 3, floors: [0], steps: [4] } },
    ],
    [/earns more than the bound/, { othersAtMost: "49/20" }],
  ])("%s is a reason to reject it", (reason, best, more = {}) =>
    expect(bothVerdicts(data, certificateWith(best, more)).reason).toMatch(reason),
  );

  test.each([
    { count: 0 },
    { proof: undefined },
    { othersAtMost: undefined },
    { othersAtMost: 3 },
    { unique: true },
  ])("%o is malformed", (best) => {
    const files = [data, certificateWith(best)].map((content) => ({ content: JSON.stringify(content) }));
    expect(() => verify(data, certificateWith(best))).toThrow(InputError);
    expect(() => checkByReference(...files)).toThrow(Malformed);
  });
});
