import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { reportsReaching } from "../../src/core/closure.js";
import { canonical, listParts, refine } from "../../src/core/partition.js";
import { SAT_NAMES } from "../../src/sat/names.js";
import { decideMerges } from "../../src/sat/merges.js";
import { allPairs } from "./questions.js";

const SIZE = 12;
const partition = (parts) => fc.array(fc.nat(parts - 1), { minLength: SIZE, maxLength: SIZE }).map(canonical);

function conditionsFor(joint) {
  const parts = listParts(joint);
  return [
    ...parts.flatMap(([first, ...rest]) => rest.map((other) => ({ kind: "together", pair: [first, other] }))),
    ...allPairs(parts.map(([first]) => first)).map((pair) => ({ kind: "apart", pair })),
  ];
}

describe.each(SAT_NAMES)("decideMerges on %s", (sat) => {
  test("reaches a partition exactly when the closure test does", async () => {
    const verdicts = new Set();
    const inputs = fc.noBias(fc.tuple(fc.array(partition(12), { maxLength: 6 }), partition(20)));
    await fc.assert(
      fc.asyncProperty(inputs, async ([knowledge, joint]) => {
        const { profile } = await decideMerges(knowledge, SIZE, conditionsFor(joint), { limits: {}, sat });
        expect(profile && refine(SIZE, profile)).toEqual(reportsReaching(joint, knowledge) && joint);
        verdicts.add(profile !== undefined);
      }),
      { numRuns: 50 },
    );
    expect(verdicts.size).toBe(2);
  });

  test("refutes sixteen elements in fifteen signals without trying every naming of the signals", async () => {
    const singly = Int32Array.from({ length: 16 }, (_, element) => element);
    const answer = await decideMerges([singly], 16, conditionsFor(singly), {
      limits: { maxSignals: 15 },
      sat,
    });
    expect(answer.conflict).toHaveLength(120);
  });
});

test("wherever it is stopped, it gives nothing rather than a conflict that is not minimal", async () => {
  const singly = canonical([0, 1, 2, 3, 4]);
  for (let patience = 0, answer; !answer; patience += 3) {
    let asked = 0;
    const options = { limits: { maxSignals: 2 }, sat: "cadical", shouldStop: () => asked++ >= patience };
    answer = await decideMerges([singly], 5, conditionsFor(singly).slice(0, 7), options);
    if (answer) expect([patience > 0, answer.conflict.length]).toEqual([true, 3]);
  }
});
