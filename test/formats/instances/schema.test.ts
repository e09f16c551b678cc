import { readFileSync } from "node:fs";
import Ajv from "ajv";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Instance } from "../../../src/core/instance.js";
import { SIZE_LIMITS } from "../../../src/core/size-limits.js";
import { formatInstance } from "../../../src/formats/instance-file.js";
import { anyInstance } from "../../support/arbitraries.js";
import { VISITORS, projectPath } from "../../support/cli.js";
import { reshaped } from "./mutations.js";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
const schema = readJson(projectPath("schema/instance.schema.json"));
const conforms = new Ajv().compile(schema);
const visitors = readJson(VISITORS);

/** The faults that the schema's description says it leaves to the reader. */
const BEYOND_A_SCHEMA = /but there are|unknown item|missing from the partition|listed twice|two mediators|all zeros|limit/;

function expectAgreement(data) {
  let fault;
  try {
    Instance.from(data);
  } catch (error) {
    fault = error.message;
  }
  if (!BEYOND_A_SCHEMA.test(fault)) expect(conforms(data), fault).toBe(fault === undefined);
}

test("accepts what the reader accepts and what it writes", () => {
  fc.assert(fc.property(anyInstance, (data) => conforms(data) && conforms(JSON.parse(formatInstance(data)))));
});

test("agrees with the reader on damaged instances", () => {
  const mediators = [...visitors.mediators, { name: "local", expert: ["m-us"] }];
  const columns = { bidder: "who", attributes: ["a"], total: "spend", weight: "n" };
  const facts = { file: "a.csv", columns, where: ["a=x"], top: 2, currency: "€", weights: visitors.values };
  const source = { ...facts, minWeight: 1, totalWeight: 4, revenue: "1/3" };
  const full = { ...visitors, source, $schema: "instance.schema.json", format: "dsp-instance/1", mediators };
  fc.assert(fc.property(reshaped(full), expectAgreement), { numRuns: 2000 });
});

test("agrees with the reader on numbers in strings", () => {
  const texts = fc.string({ unit: fc.constantFrom(..."0015./e+- "), maxLength: 7 });
  fc.assert(fc.property(texts, (text) => expectAgreement({ ...visitors, prior: [1, 1, 1, text] })), { numRuns: 3000 });
});

test("states the reader's limits", () => {
  for (const key of ["items", "bidders", "mediators"]) expect(schema.properties[key].maxItems).toBe(SIZE_LIMITS[key]);
});
