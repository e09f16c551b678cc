import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../../src/core/errors.js";
import { Rational } from "../../../src/core/rational.js";
import { evaluate } from "../../../src/core/evaluate.js";
import { decodeText } from "../../../src/formats/encoding.js";
import { parseInstance } from "../../../src/formats/instance-file.js";
import { parseJson } from "../../../src/formats/json.js";
import { verify } from "../../../src/proof/certificate.js";
import { solve } from "../../../src/solve/solve.js";
import { VISITORS } from "../../support/cli.js";
import { naiveOptimum, naiveRevenue } from "../../support/oracle.js";
import { garbled, reshaped } from "./mutations.js";

const visitors = JSON.parse(readFileSync(VISITORS, "utf8"));
const items = ["a", "b", "c", "d", "e"];
const centralised = {
  items,
  values: [
    [9, 0, 4, 1, 7],
    [2, 8, 0, "7/2", 1],
    [0, 3, 9, 5, 2],
  ],
  mediators: [{ name: "all", expert: items }],
};

/** Each damaged copy must be refused with an InputError or pass `read`, and some must do each. */
function fuzz(document, numRuns, read) {
  const files = fc.oneof(garbled(document), reshaped(document).map((copy) => Buffer.from(JSON.stringify(copy))));
  const outcomes = new Set();
  const attempt = (bytes) => {
    try {
      read(bytes);
      outcomes.add("read");
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      outcomes.add("refused");
    }
  };
  fc.assert(fc.property(files, attempt), { numRuns });
  expect([...outcomes].sort()).toEqual(["read", "refused"]);
}

test.each([visitors, centralised])("a damaged instance %# is refused cleanly, or read as JSON.parse reads it", (data) => {
  fuzz(data, 1500, (bytes) => {
    const { revenue } = evaluate(parseInstance(bytes), "silent");
    expect(revenue).toBe(naiveRevenue(JSON.parse(decodeText(bytes)), []));
  });
});

test.each([
  ["brute", visitors],
  ["search", visitors],
  ["ilp", visitors],
  ["ilp", centralised],
  ["price", centralised],
])("a damaged certificate of %s is refused cleanly, rejected, or true (%#)", async (engine, data) => {
  const { certificate } = await solve(data, { engine });
  fuzz(JSON.parse(JSON.stringify(certificate)), 800, (bytes) => {
    const verdict = verify(data, parseJson(decodeText(bytes)));
    if (!verdict.valid) return;
    const optimum = Rational.parse(naiveOptimum(data, verdict.limits));
    expect(Rational.parse(verdict.upperBound).compare(optimum)).toBeGreaterThanOrEqual(0);
    expect(verdict.revenue).toBe(naiveRevenue(data, JSON.parse(decodeText(bytes)).reports));
  });
});
