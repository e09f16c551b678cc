import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../src/core/errors.js";
import { SAT_NAMES } from "../../src/sat/names.js";
import { generate } from "../../src/studies/generate/index.js";
import { feasible } from "../../src/sat/index.js";
import { signalLimits } from "../support/arbitraries.js";
import { everyProfile, jointOf } from "../support/oracle.js";
import {
  allPairs,
  bruteForce,
  conditionsOf,
  hardColouring,
  instanceKnowing,
  meetsAll,
  questions,
} from "./questions.js";

const asSets = (partitions) =>
  JSON.stringify(partitions.map((report) => report.map((part) => part.toSorted()).sort()));

/** Holds an answer to the definition, and says what kind of answer it was. */
async function check(sat, { data, ...question }, limits) {
  const result = await feasible(data, { ...question, ...limits, sat });
  const conditions = conditionsOf(question);
  if (result.feasible) {
    const partitions = result.reports.map(({ partition }) => partition);
    expect(everyProfile(data, limits).map(asSets)).toContain(asSets(partitions));
    expect(meetsAll(partitions, conditions)).toBe(true);
    expect(result.jointPartition).toEqual(
      jointOf(data, partitions).map((part) => part.map((item) => data.items[item])),
    );
    partitions.forEach((report, index) =>
      expect(meetsAll(partitions.toSpliced(index, 1), conditions)).toBe(report.length === 1),
    );
    return "feasible";
  }
  const { conflict } = result;
  const canMeet = bruteForce(data, limits);
  expect(conditions).toEqual(expect.arrayContaining(conflict));
  expect(canMeet(conflict)).toBe(false);
  conflict.forEach((_, index) => expect(canMeet(conflict.toSpliced(index, 1))).toBe(true));
  const needsLimits = bruteForce(data, {})(conflict);
  expect(result.explanation.at(-1).startsWith("So no mediator")).toBe(!needsLimits);
  return needsLimits && conflict.length > 1 ? "limits" : "other";
}

describe.each(SAT_NAMES)("on %s", (sat) => {
  test.each([
    ["any limits", { size: 7, mediators: 3, blocks: 4, together: 3, apart: 5 }, signalLimits],
    [
      "colouring",
      { size: 8, mediators: 1, blocks: 8, together: 2, apart: 12 },
      fc.record({ maxSignals: fc.constantFrom(2, 3) }),
    ],
    [
      "covering",
      { size: 8, mediators: 6, blocks: 2, together: 1, apart: 8 },
      fc.record({ maxSpeakers: fc.constantFrom(1, 2) }),
    ],
    [
      "both limits",
      { size: 8, mediators: 2, blocks: 5, together: 1, apart: 12 },
      fc.record({ maxSignals: fc.constant(2), maxSpeakers: fc.constantFrom(1, 2) }),
    ],
  ])("answers equal brute force and conflicts are minimal: %s", async (_, sizes, limits) => {
    const kinds = new Set();
    await fc.assert(
      fc.asyncProperty(
        questions(sizes),
        fc.noBias(limits),
        async (question, limits) => void kinds.add(await check(sat, question, limits)),
      ),
      { numRuns: sat === "minisat" ? 30 : 80 },
    );
    expect([...kinds].sort()).toEqual(["feasible", "limits", "other"]);
  });

  test("among 200 items with 10 mediators of 20 blocks, 80 can be kept apart with two signals each", async () => {
    const instance = generate("general", { items: 200, mediators: 10, blocks: 20 });
    const result = await feasible(instance, {
      apart: allPairs(instance.items.slice(0, 80)),
      maxSignals: 2,
      sat,
    });
    const asked = new Set(instance.items.slice(0, 80));
    expect(result.jointPartition.filter((part) => part.some((item) => asked.has(item)))).toHaveLength(80);
  });

  test("seventeen items do not fit the sixteen parts of four binary reports", async () => {
    const instance = generate("general", { items: 17, mediators: 6, blocks: 17 });
    const result = await feasible(instance, {
      apart: allPairs(instance.items),
      maxSignals: 2,
      maxSpeakers: 4,
      sat,
    });
    expect([result.conflict.length, result.minimal]).toEqual([136, true]);
  });

  test("a time limit or an abort leaves a hard question undecided", async () => {
    const { data, ...question } = hardColouring();
    expect(await feasible(data, { ...question, sat, timeLimit: 0.2 })).toEqual({ feasible: null });
    expect(await feasible(data, { ...question, sat, signal: AbortSignal.timeout(200) })).toEqual({
      feasible: null,
    });
  });
});

test("a stop while shrinking keeps the conflict, and does not call it minimal", async () => {
  const instance = generate("centralised", { items: 5 });
  const question = { apart: allPairs(instance.items), maxSignals: 4 };
  for (let patience = 0, result = {}; result.feasible !== false; patience++) {
    let asked = 0;
    const signal = {
      get aborted() {
        return asked++ >= patience;
      },
    };
    result = await feasible(instance, { ...question, signal });
    if (result.feasible !== null)
      expect(result).toEqual({
        feasible: false,
        conflict: conditionsOf(question),
        minimal: false,
        explanation: [],
      });
  }
});

describe("explanations", () => {
  const pairs = (text) => (text.match(/\w\w/g) ?? []).map((pair) => [...pair]);
  async function explained(knowledge, together, apart, limits) {
    const data = instanceKnowing(
      [..."abcde"],
      knowledge.map((row) => [...row]),
    );
    const result = await feasible(data, { together: pairs(together), apart: pairs(apart), ...limits });
    return result.explanation.map((line) => line.replaceAll('"', ""));
  }

  test("follow a chain of forced merges", async () => {
    expect(await explained(["11223", "12341", "12341"], "bc ed", "ae")).toEqual([
      "m2 and m3 cannot tell a from e.",
      "m1 must give a and e one signal: it cannot tell a from b, b must stay with c, it cannot tell c from d and d must stay with e.",
      "So no mediator can separate a from e.",
    ]);
  });

  test("blame the speakers when they alone are too few", async () => {
    expect(await explained(["12111", "12345"], "de", "ab cd", { maxSpeakers: 0 })).toHaveLength(1);
    expect(await explained(["12111", "12312"], "de", "ab cd", { maxSpeakers: 1, maxSignals: 2 })).toEqual([
      "Given what must stay together, m2 cannot split {a, b, d}.",
      "Only m1 can separate a from b.",
      "Only m2 can separate c from d.",
      "So separating all these pairs takes more than 1 speaker.",
    ]);
  });

  test.each([
    [[], "ab", {}, "There is no mediator"],
    [["12345"], "aa", {}, "a always shares a part with itself"],
    [["12345"], "ab", { maxSignals: 1 }, "keep every mediator silent"],
    [["12345"], "ab bc cd de ea", { maxSignals: 2 }, "these 5 pairs form a ring of odd length"],
    [
      ["12345", "12345"],
      "ab ac ad ae bc bd be cd ce de",
      { maxSignals: 2 },
      "These 5 items need a part each, but 2 speakers with 2 signals can make only 4 parts",
    ],
    [
      ["12344"],
      "ab ac ad bc be cd",
      { maxSignals: 3 },
      "m1 must separate all these pairs, which takes more than 3 signals",
    ],
    [
      ["12345", "12345"],
      "ab bc cd de ea",
      { maxSignals: 2, maxSpeakers: 1 },
      "shared out among at most 1 of these",
    ],
  ])("conclude for %j, apart %s, %j", async (knowledge, apart, limits, conclusion) => {
    expect((await explained(knowledge, "", apart, limits)).at(-1)).toContain(conclusion);
  });
});

test.each([
  [{ apart: [["i1", "x"]] }, /apart, pair 1: unknown item "x"/],
  [{ together: [["i1"]] }, /two items, not 1/],
  [{ together: ["i1,i2"] }, /must be a list/],
  [{ appart: [] }, /unknown key "appart"/],
  [{ maxSignals: 0 }, /maxSignals/],
  [{ sat: "z3" }, /cadical or minisat/],
  [{ timeLimit: -1 }, /timeLimit/],
])("refuses %j", async (options, message) => {
  const attempt = feasible(generate("identity"), options);
  await expect(attempt).rejects.toThrow(InputError);
  await expect(attempt).rejects.toThrow(message);
});
