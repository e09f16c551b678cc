import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { generate } from "../../../src/studies/generate/index.js";
import { DSP, VISITORS, dsp, scratch } from "../../support/cli.js";

test("shapley prints payments, the potential and what the auctioneer keeps", () => {
  expect(dsp(["shapley", VISITORS, "--profile", "full", "--share", "0.5", "--json"]).json()).toMatchObject({
    revenue: "0",
    payments: [
      { mediator: "gender", payment: "-25/4" },
      { mediator: "region", payment: "-25/4" },
    ],
    potential: "25",
    auctioneer: "25/2",
  });
  expect(dsp(["shapley", VISITORS, "--profile", "optimal"]).stdout).toMatch(
    /Auctioneer keeps +25\n.*2 signals +25\n/s,
  );
  expect(dsp(["shapley", VISITORS, "--estimate", "--seed", "3"]).stdout).toMatch(
    /are estimates.*seed 3.*95 % confidence/s,
  );
});

test("equilibria prints the count, the prices and the reports", () => {
  expect(dsp(["equilibria", VISITORS, "--json"]).json()).toMatchObject({
    complete: true,
    count: 2,
    bestRevenue: "50",
    worstRevenue: "50",
    optimum: "50",
    priceOfAnarchy: "1",
    priceOfStability: "1",
  });
  expect(dsp(["equilibria", VISITORS, "--list", "5"]).stdout).toMatch(
    /Equilibrium 2 earns 50:\n +gender +silence\n/,
  );
});

test("a profile that fails the check passes it after the dynamics", () => {
  const before = dsp(["equilibria", VISITORS, "--profile", "full"]);
  expect([before.status, before.stdout]).toEqual([
    1,
    expect.stringMatching(/gender gains 25\/2 .* by silence/),
  ]);
  const reached = dsp(["equilibria", VISITORS, "--dynamics", "--profile", "full", "--json"]);
  expect(reached.json().steps).toMatchObject([{ mediator: "gender", gain: "25/2", potential: "125/2" }]);
  expect(dsp(["equilibria", VISITORS, "--profile", "-"], { input: reached.stdout }).status).toBe(0);
  expect(dsp(["equilibria", VISITORS, "--dynamics"]).stdout).toMatch(/1 +gender +25 +125\/2.*verified/s);
});

test.each([
  [["shapley", VISITORS, "--share", "30%"], /the share: "30%" is not a number/],
  [["shapley", VISITORS, "--seed", "1"], /need --estimate/],
  [["shapley", VISITORS, "--profile", "best"], /takes silent, full, optimal.*no file "best"/],
  [["equilibria", VISITORS, "--share", "0.5"], /needs --dynamics or --profile/],
])("%j is bad usage", (args, message) => {
  expect(dsp(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test("a time limit ends the search with status 3", () => {
  const file = scratch().write("grid.json", generate("grid", { shape: [13, 13] }));
  const run = dsp(["equilibria", file, "--time-limit", "0.5", "--json"]);
  expect([run.status, run.json().complete, run.json().priceOfAnarchy]).toEqual([3, false, null]);
});

test("Ctrl-C ends the search with what it has", async () => {
  const file = scratch().write("grid.json", generate("grid", { shape: [13, 13] }));
  // The progress line shows that the search has begun, and is only written to a terminal.
  const asTerminal = ["--import", "data:text/javascript,process.stderr.isTTY=true"];
  const child = spawn(process.execPath, [...asTerminal, DSP, "equilibria", file]);
  child.stderr.once("data", () => child.kill("SIGINT"));
  const [output, [status]] = await Promise.all([child.stdout.toArray(), once(child, "close")]);
  expect([status, output.join("")]).toEqual([3, expect.stringMatching(/at least 1 \(stopped early\)/)]);
});
