// What is measured of dsp itself.
import { statSync } from "node:fs";
import { besideThis, scratchPath, timed } from "./run.mjs";

const DSP = besideThis("../../dist/bundle/dsp.js");
const CERTIFICATE = scratchPath("certificate.json");
/** A run this short is repeated, and the median counts. */
const SHORT_SECONDS = 3;
const SHORT_RUNS = 5;
/** A run that is stopped by its time limit still has to hand in its proof. */
const GRACE_SECONDS = 10;

function node(args, cap) {
  const run = timed([process.execPath, ...args], cap + GRACE_SECONDS);
  if (run.status !== 0 && run.status !== 3) throw new Error(`${args.join(" ")} failed: ${run.stderr}`);
  return run;
}

function medianRun(args, cap) {
  const runs = [node(args, cap)];
  while (runs[0].seconds < SHORT_SECONDS && runs.length < SHORT_RUNS) runs.push(node(args, cap));
  return runs.sort((a, b) => a.seconds - b.seconds)[runs.length >> 1];
}

const solveArguments = (file, cap) => [DSP, "solve", file, "--json", "--time-limit", String(cap)];

function answerOf({ seconds, stdout }) {
  const { status, revenue, upperBound, engine } = JSON.parse(stdout);
  return { seconds, status, revenue, upperBound, engine };
}

export const measureSolve = (file, cap) => answerOf(medianRun(solveArguments(file, cap), cap));
export const measureOnce = (file, cap) => answerOf(node(solveArguments(file, cap), cap));

export function measureProof(file, cap) {
  const watched = ["--require", besideThis("peak-memory.cjs")];
  const { stderr } = node([...watched, ...solveArguments(file, cap), "--certificate", CERTIFICATE], cap);
  const phase = (...args) => Number(node([besideThis("phase.mjs"), file, ...args], 2 * cap).stdout);
  return {
    peakBytes: 1024 * Number(stderr),
    proofBytes: statSync(CERTIFICATE).size,
    oneThreadSeconds: phase("solve", String(cap)),
    checkSeconds: phase("check", CERTIFICATE),
  };
}
