import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../../src/core/errors.js";
import { Instance } from "../../../src/core/instance.js";
import { Rational } from "../../../src/core/rational.js";
import { SIZE_LIMITS } from "../../../src/core/size-limits.js";
import { formatInstance, parseInstance } from "../../../src/formats/instance-file.js";
import { formatJson, parseJson } from "../../../src/formats/json.js";
import { anyInstance } from "../../support/arbitraries.js";
import { VISITORS } from "../../support/cli.js";

const TEXT = readFileSync(VISITORS, "utf8").replace("cars", "café");
const list = (entry, length) => `[${`${entry},`.repeat(length - 1)}${entry}]`;
const names = (length) => Array.from({ length }, (_, index) => `i${index}`);

function complaint(read) {
  try {
    read();
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error.message;
  }
  return "no complaint";
}

test.each([
  ["UTF-8 with a byte order mark", Buffer.from(`\uFEFF${TEXT}`)],
  ["UTF-16LE", Buffer.from(`\uFEFF${TEXT}`, "utf16le")],
  ["UTF-16BE", Buffer.from(`\uFEFF${TEXT}`, "utf16le").swap16()],
  ["UTF-16 with no mark", Buffer.from(TEXT, "utf16le")],
  ["Windows-1252", Buffer.from(TEXT, "latin1")],
  ["CR line ends", TEXT.replaceAll("\n", "\r")],
])("reads %s", (_, content) => {
  expect(parseInstance(content).toJSON()).toEqual({ format: "dsp-instance/1", ...JSON.parse(TEXT) });
});

test("reads numbers exactly as written", () => {
  const { values } = parseInstance(TEXT.replace("100, 0, 0, 0", '0.1, 9007199254740993, 1e-3, "1/3"'));
  expect(values[0].map(String)).toEqual(["1/10", "9007199254740993", "1/1000", "1/3"]);
});

test("keeps the order in which blocks are listed, with an expert's other items last", () => {
  const mediators = [
    { name: "age", partition: [["c"], [], ["b", "a"], ["d"]] },
    { name: "shop", expert: ["d", "b"] },
  ];
  const written = formatInstance({ items: ["a", "b", "c", "d"], values: [[1, 2, 3, 4]], mediators });
  expect(JSON.parse(written).mediators.map(({ partition }) => partition.join(" "))).toEqual([
    "c a,b d",
    "d b a,c",
  ]);
});

test("takes any text as a name", () => {
  const items = ["__proto__", "constructor", "1", "01", "a,b", "", "\u009b\n"];
  const data = { items, values: [items.map(() => 1)], mediators: [{ name: "__proto__", expert: ["01"] }] };
  const text = formatInstance(data);
  expect(text).not.toContain("\u009b");
  expect(parseInstance(text).items).toEqual(items);
  expect([...parseInstance(text).mediators[0].blocks]).toEqual([0, 0, 0, 1, 0, 0, 0]);
});

test.each([
  ['"prior"', '"priors"', /unknown key "priors" \(did you mean "prior"\?\)/],
  ['"values"', '"Valeus"', /did you mean "values"/],
  ['"partition"', '"partitions"', /mediator 1 has the unknown key.*did you mean "partition"/],
  ['"name": "visitors"', '"__proto__": {}', /unknown key "__proto__"; its keys/],
  ['"bidders"', '"items"', /line 4, column 3: the key "items" is repeated/],
  ['"name": "visitors"', '"format": "dsp-instance/2"', /"format" must be "dsp-instance\/1"/],
  ['["m-us", "m-other"], [', '["m-us"], [', /mediator "gender": item "m-other" is missing/],
  ['["m-us", "f-us"]', '["m-us", "f-us", "f-other"]', /mediator "region": item "f-other" is listed twice/],
  ['["m-us", "f-us"]', '["m-us", "f_us"]', /mediator "region": unknown item "f_us" \(did you mean "f-us"\?\)/],
  ['"m-other", "f-us", "f-other"', '"m-us", "f-us", "f-other"', /two items are named "m-us"/],
  ['"region"', '"gender"', /two mediators are named "gender"/],
  ['"name": "region",', '"name": "region", "expert": [],', /exactly one of/],
  ["[0, 100, 0, 0]", "[0, 100, -1, 0]", /row 2 \("travel"\), item "f-us": "-1" is negative/],
  ["[0, 100, 0, 0]", "[0, 100, 0]", /row 2 \("travel"\) has 3 numbers, but there are 4 items/],
  ["[0, 100, 0, 0]", '[0, "1/0", 0, 0]', /item "m-other": "1\/0" divides by zero/],
  ["[0, 100, 0, 0]", "[0, null, 0, 0]", /item "m-other": expected a number, not null/],
  ["[0, 100, 0, 0],", "", /3 rows, but there are 4 bidders/],
  ["[1, 1, 1, 1]", '[0, 0.0, "0/5", 0]', /"prior" is all zeros/],
  ["[1, 1, 1, 1]", "[1, 1, 1, 1,]", /line 5.*no comma after the last/],
  ["[1, 1, 1, 1]", "[1, 1/3, 1, 1]", /line 5.*a fraction goes in quotes/],
  ["[1, 1, 1, 1]", "[1, NaN, 1, 1]", /line 5, column 16: expected a JSON value/],
  ['"prior"', '// weights\n"prior"', /line 5.*no comments/],
  ['"visitors"', "“visitors”", /line 2.*straight double quotes/],
  ['"visitors"', '"visitors', /line 2.*line break/],
  [/\]\s*\}\s*$/, "", /the file ends/],
  [/^[^]*$/, " ", /the file is empty/],
])("names the fault when %s becomes %j", (from, to, message) => {
  expect(complaint(() => parseInstance(TEXT.replace(from, to)))).toMatch(message);
});

test("refuses what only JavaScript can give", () => {
  const data = JSON.parse(TEXT);
  for (const bad of [NaN, Infinity, -1n, undefined, Rational.of(-1), () => 1]) {
    expect(complaint(() => Instance.from({ ...data, prior: [1, bad, 1, 1] }))).toMatch(/"prior", item "m-other"/);
  }
  expect(complaint(() => Instance.from({ ...data, values: new Array(4) }))).toMatch(/row 1 .* is missing/);
});

describe("the limits", () => {
  const withValue = (text) => TEXT.replace("100", text);

  // Each text breaks off, so only a count made before parsing can give these messages.
  test.each([
    ["items", () => `{"items": ${list('""', SIZE_LIMITS.items + 1)}`, /items or more, but the limit is 1,000,000/],
    ["items, in UTF-16", () => Buffer.from(`{"items": ${list('"Ģ"', SIZE_LIMITS.items + 1)}`, "utf16le"), /items or more/],
    ["bidders", () => `{"values": ${list("[1]", SIZE_LIMITS.bidders + 1)}`, /rows of "values" or more/],
    ["mediators", () => `{"mediators": ${list("{}", SIZE_LIMITS.mediators + 1)}`, /mediators or more/],
    ["values", () => `{"values": ${list(list(0, SIZE_LIMITS.tableCells / 10), 11)}`, /values or more/],
    ["lists", () => `[${"[]".repeat(SIZE_LIMITS.jsonContainers)}`, /lists and objects or more/],
    ["nesting", () => `\n${"[".repeat(100_000)}`, /line 2: nested deeper than the limit of 256/],
    ["a name", () => `{"name": "${"x".repeat(SIZE_LIMITS.rowBytes + 1)}`, /in one name or number/],
  ])("on %s hold before anything is built", (_, content, message) => {
    expect(complaint(() => parseInstance(content()))).toMatch(message);
  });

  test("allow the most bidders, and do not count inside names", () => {
    const name = JSON.stringify('\\",[{'.repeat(20_000));
    const text = `{"name": ${name}, "items": ["a"], "values": ${list("[1]", SIZE_LIMITS.bidders)}, "mediators": []}`;
    expect(parseInstance(text).bidders).toHaveLength(SIZE_LIMITS.bidders);
  });

  test("on digits and exponents name the number", () => {
    expect(complaint(() => parseInstance(withValue("1e999999999")))).toMatch(/item "m-us": the exponent/);
    expect(complaint(() => parseInstance(withValue("7".repeat(2001))))).toMatch(/item "m-us": 2,001 digits/);
    expect(complaint(() => parseInstance(withValue('"1e1000/1e-1000"')))).toMatch(/as a fraction.*past the limit/);
  });

  test.each(["1e1000", "1e-1000", "7".repeat(2000), `${"7".repeat(1000)}e1000`])("let number %# be written and read back", (text) => {
    const instance = parseInstance(withValue(text));
    expect(parseInstance(formatInstance(instance)).values).toEqual(instance.values);
  });

  test("on the exact weights hold before they are computed", () => {
    const items = names(200);
    const values = [items.map((_, index) => `1/${10n ** 1500n + BigInt(index)}`)];
    expect(complaint(() => parseInstance(JSON.stringify({ items, values, mediators: [] })))).toMatch(/common denominator/);
    const heavy = { items: names(1000), values: Array(1500).fill(Array(1000).fill(1)), mediators: [] };
    const text = JSON.stringify({ ...heavy, prior: Array(1000).fill("1e1000") });
    expect(complaint(() => parseInstance(text))).toMatch(/for the exact weights/);
  });
});

test("an instance survives being written and read", () => {
  fc.assert(
    fc.property(anyInstance, (data) => {
      expect(parseInstance(formatInstance(data))).toEqual(Instance.from(data));
    }),
  );
});

test("the JSON reader and writer agree with the platform's", () => {
  const revive = (_, value) => (value?.constructor?.name === "WrittenNumber" ? Number(value.text) : value);
  fc.assert(
    fc.property(fc.json({ stringUnit: "binary" }), (text) => {
      const expected = JSON.stringify(JSON.parse(text));
      expect(JSON.stringify(parseJson(text), revive)).toBe(expected);
      expect(JSON.stringify(JSON.parse(formatJson(JSON.parse(text))))).toBe(expected);
    }),
    { numRuns: 300 },
  );
  expect(formatJson({ a: undefined, b: [Rational.of(1, 2), undefined] })).toBe('{\n  "b": ["1/2", null]\n}\n');
});
