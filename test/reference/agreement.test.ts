// The two checkers share no code, so a fault in either shows as a difference between them.
import { describe, expect, test } from "vitest";
import { agreeOnBound, agreed } from "./comparison.js";
import { keyMutationsOf, mutationsOf, nudgesOf } from "./mutations.js";
import { FRESH, STORED, withSilence } from "./sources.js";

function agreeAround({ instance, certificate }, count) {
  const outcome = agreed(instance, certificate);
  const silent = withSilence(instance, certificate);
  const { proof } = certificate;
  const keyed = proof.cases || proof.proofs ? keyMutationsOf(proof) : [];
  for (const changed of [proof, ...nudgesOf(proof, 3 * count), ...mutationsOf(proof, count), ...keyed])
    agreeOnBound(instance, { ...silent, proof: changed });
  for (const changed of mutationsOf(certificate, count)) agreed(instance, changed);
  for (const changed of mutationsOf(instance, count)) agreed(changed, certificate);
  return outcome;
}

const COVERED = STORED.filter(({ certificate }) => certificate.proof.rule !== "ilp");

test.each(COVERED)("they agree on the stored $name, and on its mutations", (stored) => {
  expect(agreeAround(stored, 12).valid).toBe(true);
});

const isLong = ({ steps, cases, proofs }) =>
  proofs || steps?.length > 20 || cases?.some(({ lemmas }) => lemmas.length > 20);

test.each(Object.keys(FRESH))(
  "they agree on fresh certificates, and on their mutations: %s",
  async (name) => {
    const outcomes = (await FRESH[name]()).map((fresh) =>
      agreeAround(fresh, isLong(fresh.certificate.proof) ? 12 : 2),
    );
    expect(outcomes.filter(({ valid }) => valid).length).toBeGreaterThan(outcomes.length / 4);
  },
);

const EXAMPLE = {
  items: ["x", "y", "z"],
  values: [
    [8, 0, 0],
    [6, 2, 6],
    [0, 6, 2],
  ],
  mediators: [
    { name: "m0", expert: ["x"] },
    { name: "m1", expert: ["y"] },
  ],
};

// Corners of the specification that no engine writes, on its own example. Slot 0 may take only block 0.
describe("trees of prices", () => {
  const Q = 2 ** 20;
  const instance = EXAMPLE;
  const prices = [1, 2 * Q, Q, Q, 2 * Q];
  const priced = [...prices, 1, 0, Q];

  test.each([
    ["only the last cap counts, also in the size", true, [...prices, 2, 0, 0, 2 ** 52, Q, 0, 0]],
    ["an earlier cap does not help", false, [...prices, 2, 0, 0, Q, Q - 1, 0, 0]],
    ["only the last list of blocks counts", true, [...priced, 6, 2, 3, 3, 1, 0, 1, 1]],
    ["a ban needs an open place", false, [...priced, 6, 1, 0, 1, 1]],
    ["a ban that misses by a tick", false, [...priced, 6, 1, 4, 0]],
    ["a ban needs a shortfall", false, [...priced, 7, 1, 3, 0]],
    ["a slot with no open place bans nothing", true, [...priced, 6, 1, 3, 0, ...priced, 6, 1, 3, 1, 2]],
    ["a negative cap needs a forced block", false, [...prices, 2, 0, 3, Q, -1, 0, 0]],
    ["a block with no place", true, [...priced, 0, 0, 2, 0, 0, 3, 0]],
    ["two counted slots in use", true, [...priced, 0, 0, 2, 0, 1, 2, 2, 1, 1, 3, 3]],
    ["a block with several places", false, [...priced, 0, 0, 3]],
    ["a step left over", false, [...priced, 0, 0, 0, 0]],
  ])("%s", (_, valid, steps) => {
    const certificate = withSilence(instance, { limits: {}, proof: { rule: "experts", steps } });
    expect(agreeAround({ instance, certificate }, 12).valid).toBe(valid);
  });
});

describe("groups", () => {
  const lemmas = [
    { cell: 1, fee: 0, prices: [2048, 2048] },
    { cell: 2, fee: 0, prices: [3072, 0] },
    { of: [0, 1], fee: 0, prices: [5120, 2048] },
  ];
  const closings = [{ lemma: 2, target: 6 }];
  const example = { short: [0], tables: [3], lemmas, closings, steps: [1, 0, 2, 3, 0, 1, 0, 0] };
  const adding = (lemma) => [{ ...example, lemmas: [...lemmas, lemma] }];
  const repeated = (count) => ({ of: Array(count).fill(1), fee: 0, prices: [3072 * count, 0] });
  const bare = (short) => ({ short, tables: [], lemmas: [], closings: [], steps: [] });

  test.each([
    ["a lemma on 64 cells", true, adding(repeated(64))],
    ["a lemma on 65 cells", false, adding(repeated(65))],
    ["a lemma made of one", false, adding(repeated(1))],
    ["a lemma made of itself", false, adding({ ...lemmas[2], of: [0, 3] })],
    ["a lemma with a cell and parts", false, adding({ ...lemmas[2], cell: 3 })],
    ["a lemma on the empty cell", true, adding({ cell: 0, fee: 0, prices: [0, 0] })],
    ["a total at the mass", true, adding({ cell: 2, fee: 512, prices: [3072, 0] })],
    ["a total past the mass", false, adding({ cell: 2, fee: 512, prices: [3072, 1] })],
    ["a table on no cell", false, [{ ...example, tables: [4] }]],
    ["a cell covered twice", false, [{ ...example, steps: [1, 0, 2, 3, 1, 0] }]],
    ["a closing that leaves out an atom", false, [{ ...example, closings: [{ lemma: 0, target: 6 }] }]],
    ["an unused closing", true, [{ ...example, closings: [...closings, { lemma: 0, target: 2 ** 30 }] }]],
    [
      "an unused closing on no lemma",
      false,
      [{ ...example, closings: [...closings, { lemma: 3, target: 0 }] }],
    ],
    ["a group past 32 bits", false, [{ ...example, steps: [2 ** 32 + 1] }]],
    ["a mediator that is short twice", false, [bare([0, 0])]],
    ["no case", false, [], { maxSpeakers: 0 }],
    ["a case for each speaker", true, [bare([0]), bare([1])], { maxSpeakers: 1 }],
    ["cases out of order", false, [bare([1]), bare([0])], { maxSpeakers: 1 }],
    ["cases without a limit", false, [bare([]), bare([])]],
  ])("%s", (_, valid, cases, limits = {}) => {
    const proof = { rule: "groups", shares: [32768, 32768, 32768], cases };
    const certificate = withSilence(EXAMPLE, { limits, proof });
    expect(agreeAround({ instance: EXAMPLE, certificate }, 2).valid).toBe(valid);
  });
});

describe("blends", () => {
  test.each([
    ["no steps", false, []],
    ["a leaf that is cut off", false, [1, 0]],
    ["a step left over", false, [1, 0, 0, 0]],
    ["a pair set twice", true, [1, 3, 0, 0, 0, 1, 2, 2 ** 30, 0]],
    ["more shares than pairs", false, [1, 4, 0, 0, 0, 0, 0, 0, 0, 0, 0]],
    ["a share that is too large", false, [1, 1, 0, 2 ** 30 + 1, 0]],
    ["a split on a closed place", true, [1, 0, 2, 0, 1, 0, 0]],
    ["a split on the leader", false, [1, 0, 2, 0, 0, 0, 0]],
    ["shares outlast their node", true, [2, 0, 1, 1, 1, 1, 0, 0, 1, 0, 0]],
  ])("%s", (_, valid, steps) => {
    const certificate = withSilence(EXAMPLE, { limits: {}, proof: { rule: "blends", steps } });
    expect(agreeAround({ instance: EXAMPLE, certificate }, 2).valid).toBe(valid);
  });
});

describe("reading the files", () => {
  const instance = (value) =>
    `{"items":["é€"],"values":[[${value}],[1e30]],"mediators":[{"name":"m","expert":[]}]}`;
  const certificate = (revenue, limits = "{}") =>
    `{"format":"dsp-certificate/1","revenue":"${revenue}","upperBound":"${revenue}","limits":${limits},
    "reports":[{"mediator":"m","partition":[["é€"],[]]}],"proof":{"rule":"ceiling"}}`;

  test.each([
    ["0.1", "1/10"],
    ["12345678901234567891", "12345678901234567891"],
    ["2.5E-4", "1/4000"],
    ["-0", "0"],
    ['" +.5 / 3. "', "1/6"],
  ])("%s is exactly %s", (value, revenue) => {
    expect(agreed(instance(value), certificate(revenue))).toMatchObject({ status: "certified", revenue });
  });

  test.each(["01", "1.", "1,", "-1", "1e1001", '"1/0"', '"0/-1"', '"1/2/3"', '"."', '"e1"', '"0x1"', '"1\\'])(
    "the value %s is malformed",
    (value) => expect(agreed(instance(value), certificate("1")).malformed).toBe(true),
  );

  test.each(["0", "1.0", "1e0", '"1"', "null", "9007199254740992", '1,"maxSignals":1'])(
    "the limit %s is malformed",
    (limit) => expect(agreed(instance(1), certificate("1", `{"maxSignals":${limit}}`)).malformed).toBe(true),
  );

  test("every encoding gives the same names", () => {
    const marked = [instance(1), `\uFEFF${instance(1)}`];
    const files = [
      ...marked.map((text) => Buffer.from(text)),
      ...marked.map((text) => Buffer.from(text, "utf16le")),
      ...marked.map((text) => Buffer.from(text, "utf16le").swap16()),
      Buffer.from(instance(1).replace("€", "\x80"), "latin1"),
    ];
    for (const bytes of files) expect(agreed(bytes, certificate("1")).valid).toBe(true);
  });
});
