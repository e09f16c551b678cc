import { readFileSync, truncateSync } from "node:fs";
import { expect, test } from "vitest";
import { SIZE_LIMITS } from "../../../src/core/size-limits.js";
import { VISITORS, dsp, scratch } from "../../support/cli.js";

const visitors = JSON.parse(readFileSync(VISITORS, "utf8"));
const [gender, region] = visitors.mediators;
const reports = [
  { mediator: "gender", partition: gender.partition },
  { mediator: "region", partition: [visitors.items] },
];
const certificate = {
  format: "dsp-certificate/1",
  revenue: "50",
  upperBound: "50",
  reports,
  limits: {},
  proof: { rule: "enumeration" },
};

function expectRefusal({ status, stdout, stderr }, message) {
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(message);
  expect(stderr.trimEnd()).not.toContain("\n");
}

test("evaluate takes silence, full disclosure, or reports from a file", () => {
  const { write } = scratch();
  const evaluated = (profile) => dsp(["evaluate", VISITORS, "--json", "--profile", profile]).json();
  expect(evaluated("silent")).toMatchObject({ revenue: "25", jointPartition: [visitors.items] });
  expect(evaluated("full").revenue).toBe("0");
  expect(evaluated(write("certificate", certificate))).toMatchObject({ revenue: "50", jointPartition: gender.partition });
  expect(dsp(["evaluate", VISITORS, "--profile", write("reports", reports)]).stdout).toMatch(
    /^Revenue: 50\n.*25 +cars +\{m-us, m-other\}/s,
  );
});

test("evaluate refuses a report that says more than its mediator knows", () => {
  const profile = scratch().write("profile.json", [{ ...reports[0], partition: region.partition }, reports[1]]);
  expectRefusal(dsp(["evaluate", VISITORS, "--profile", profile]), /profile.json: mediator "gender": it cannot tell/);
});

test("a malformed, missing or oversized instance has status 2 and a one-line message", () => {
  const { path, write } = scratch();
  expectRefusal(dsp(["evaluate", "-"], { input: '{"items":\n[' }), /standard input: line 2/);
  expectRefusal(dsp(["solve", write("a.json", { ...visitors, prior: [1] }), "--json"]), /a.json: "prior" has 1/);
  expectRefusal(dsp(["evaluate", path("none.json")]), /none.json: no such file/);
  truncateSync(write("huge.json", ""), SIZE_LIMITS.fileBytes + 1);
  expectRefusal(dsp(["evaluate", path("huge.json")]), /huge.json: .* bytes, but the limit/);
});

test("a sound certificate has status 0, a false one 1 and a malformed one 2", () => {
  const { write } = scratch();
  const verified = (content) => dsp(["verify", VISITORS, write("proof.json", content)]);
  expect(verified(Buffer.from(`\uFEFF${JSON.stringify(certificate)}`, "utf16le")).status).toBe(0);
  expect(verified({ ...certificate, revenue: "51", upperBound: "51" }).status).toBe(1);
  expectRefusal(verified(JSON.stringify(certificate).slice(0, -9)), /proof.json: line 1/);
  expectRefusal(verified({ ...certificate, upperBound: "1/0" }), /"upperBound": "1\/0" divides by zero/);
  expectRefusal(verified({ ...certificate, limit: {} }), /did you mean "limits"/);
  expectRefusal(verified(visitors), /"format" must be "dsp-certificate\/1"/);
  expectRefusal(verified("[".repeat(1000)), /nested deeper/);
});
