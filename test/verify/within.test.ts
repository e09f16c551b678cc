import { readFileSync, readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { checkClaim } from "../../src/batch/claim.js";
import { readRequest } from "../../src/batch/request.js";
import { InputError, Instance, generate, solve, verify, verifyWithin } from "../../src/index.js";
import { leftByHelpers } from "../../src/verify/parallel.js";
import { VISITORS, dsp, projectPath, scratch } from "../support/cli.js";
import { FILLS_ARRAYS, FILLS_HEAP, TAKES_LONG } from "../support/costly.js";
import { searchInPieces } from "../support/pieces.js";

const visitors = JSON.parse(readFileSync(VISITORS, "utf8"));
const { certificate } = await solve(visitors);

describe.each([
  ["in place", {}],
  ["in a process", { memoryLimit: 200, timeLimit: 1e12 }],
])("a check %s", (_, options) => {
  test("gives the verdicts of verify", async () => {
    const folder = projectPath("test/data/certificates");
    for (const name of readdirSync(folder).filter((_, index) => index % 4 === 0)) {
      const stored = JSON.parse(readFileSync(`${folder}/${name}`, "utf8"));
      const verdict = await verifyWithin(stored.instance, stored.certificate, options);
      expect(verdict, name).toEqual({ ...verify(stored.instance, stored.certificate), valid: true });
    }
    expect(
      await verifyWithin(readFileSync(VISITORS), JSON.stringify({ ...certificate, revenue: "1" }), options),
    ).toEqual({ valid: false, reason: "the reports earn 50, not the stated 1" });
  });

  test.each([
    [{ ...certificate, proof: { rule: "trust" } }, /unknown rule/],
    ["{", /line 1, column 2/],
    [{ ...certificate, revenue: 50n }, /not plain JSON/],
    [undefined, /is missing/],
  ])("complains of malformed certificate %#", async (malformed, why) => {
    const error = await verifyWithin(visitors, malformed, options).catch((error) => error);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(why);
  });

  test("stops at the time limit, and at a signal", async () => {
    const stopped = (stop) =>
      verifyWithin(TAKES_LONG.instance, TAKES_LONG.certificate, { ...options, ...stop });
    expect(await stopped({ timeLimit: 0 })).toEqual({ stoppedBy: "time" });
    expect(await stopped({ timeLimit: 0.3 })).toEqual({ stoppedBy: "time" });
    expect(await stopped({ signal: AbortSignal.timeout(300) })).toEqual({ stoppedBy: "signal" });
  });
});

test("typed arrays count against the memory limit, and a higher limit lets the check finish", async () => {
  const { instance, certificate } = FILLS_ARRAYS;
  expect(await verifyWithin(instance, certificate, { memoryLimit: 100 })).toEqual({ stoppedBy: "memory" });
  expect(await verifyWithin(instance, certificate, { memoryLimit: 900 })).toMatchObject({ valid: true });
});

test.each([{ memoryLimit: 31 }, { memoryLimit: "100" }, { timeLimit: -1 }, { threads: 0 }])(
  "%o is refused",
  (options) => expect(verifyWithin(visitors, certificate, options)).rejects.toThrow(InputError),
);

describe("pieces on several threads", async () => {
  const instance = generate("grid", { shape: [6, 6], bidders: 4, seed: 1 }).toJSON();
  const { certificate } = await searchInPieces(instance);
  const leavesOf = (proof) => proof.proofs?.flatMap(leavesOf) ?? [proof];
  const changed = (change) => {
    const proof = structuredClone(certificate.proof);
    change(leavesOf(proof), proof);
    return { ...certificate, proof };
  };
  // So little memory rules out a trial in place.
  const onThreads = (given) => verifyWithin(instance, given, { threads: 3, memoryLimit: 900 });

  test.each([
    ["a whole proof", true, () => undefined],
    ["a last piece that proves too little", false, (leaves) => (leaves.at(-1).steps = [1, 1])],
    [
      "two faults",
      false,
      (leaves) => ([leaves[4].steps, leaves[5].steps] = [[...leaves[4].steps, 2 ** 20], []]),
    ],
    ["a piece that is missing", false, (_, proof) => proof.proofs.pop()],
  ])("give the verdict of one thread on %s", async (_, valid, change) => {
    const given = changed(change);
    expect(await onThreads(given)).toEqual({ ...verify(instance, given), valid });
  });

  test("complain of a malformed piece", () =>
    expect(onThreads(changed((leaves) => (leaves[7].rule = "trust")))).rejects.toThrow(
      /unknown rule "trust"/,
    ));

  test("leave nothing of a sound proof to the first thread", async () => {
    const { task, done } = await searchInPieces(instance);
    const claim = { problem: task.problem, limits: {}, bound: done.at(-1).bound };
    const leftOf = async (bound) => [
      ...(await leftByHelpers([{ claim: { ...claim, bound }, proof: certificate.proof }], 2)),
    ];
    expect(await leftOf(claim.bound)).toEqual([]);
    expect(await leftOf(claim.bound - 1n)).not.toEqual([]);
  });
});

describe("the command", () => {
  const run = ({ instance, certificate }, flags, NODE_OPTIONS = "") => {
    const { write } = scratch();
    const files = [write("instance.json", instance), write("proof.json", certificate)];
    return dsp(["verify", ...files, ...flags], { env: { ...process.env, NODE_OPTIONS } });
  };

  test.each([40, 8000])("keeps its memory limit under a heap of %i MB", (megabytes) => {
    const result = run(FILLS_HEAP, ["--memory-limit", "100", "--json"], `--max-old-space-size=${megabytes}`);
    expect(result).toMatchObject({ status: 3, stderr: "" });
    expect(result.json()).toEqual({ stoppedBy: "memory" });
  });

  test("gives no verdict at the time limit", () => {
    expect(run(TAKES_LONG, ["--time-limit", "0.2"])).toMatchObject({
      status: 3,
      stdout: "No verdict: the check reached its --time-limit.\n",
    });
  });

  test("names the file at fault from within a process", () => {
    const { status, stderr } = run({ instance: visitors, certificate: "{" }, ["--memory-limit", "100"]);
    expect(status).toBe(2);
    expect(stderr).toMatch(/^dsp: \S*proof\.json: line 1/);
  });
});

test.each([
  ["memory", FILLS_HEAP, 16],
  ["time", TAKES_LONG, undefined],
])(
  "a batch refuses a claim whose check runs out of %s",
  async (what, { instance, certificate }, memoryLimit) => {
    // The worker's word for its time counts only up to the time limit.
    const claim = { certificate: JSON.stringify(certificate), engine: "search", seconds: 1e9 };
    await expect(
      checkClaim(Instance.from(instance), readRequest({ timeLimit: 0 }), claim, memoryLimit),
    ).rejects.toThrow(`its check ran out of ${what}`);
  },
);
