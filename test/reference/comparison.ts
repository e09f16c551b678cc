// Runs both checkers on a certificate, and expects the same of them.
import { expect } from "vitest";
import { InputError, Rational } from "../../src/index.js";
import { runJob } from "../../src/verify/job.js";
import { referenceInstance } from "./composed.js";

const fileOf = (data) => ({
  content: typeof data === "string" || data instanceof Uint8Array ? data : JSON.stringify(data),
});

function outcomeOf(job) {
  try {
    return runJob(job);
  } catch (error) {
    if (error instanceof InputError) return { valid: false, malformed: true, reason: error.message };
    throw error;
  }
}

/** The reference checker's outcome, once the first has given the same, with and without WebAssembly. */
export function agreed(instance, certificate) {
  const job = { instance: fileOf(instance), certificate: fileOf(certificate) };
  const second = outcomeOf({ ...job, reference: true });
  for (const plain of [false, true]) {
    const first = outcomeOf({ ...job, plain });
    const story = `${first.reason} | ${second.reason}\n${job.instance.content}\n${job.certificate.content}`;
    // A file with faults of both kinds may be called either malformed or rejected.
    if (first.valid) expect(second, story).toEqual(first);
    else expect(second.valid, story).toBe(false);
  }
  return second;
}

/** The rule `blends` names no bound, but a proof that holds for one target holds for all higher ones. */
function leastTarget(instance, silent) {
  const { unit, weights } = referenceInstance(instance);
  const claim = (units) => `${units * unit.top}/${unit.bottom}`;
  const holds = (units) =>
    outcomeOf({
      instance: fileOf(instance),
      certificate: fileOf({ ...silent, upperBound: claim(units) }),
      reference: true,
    }).valid;
  let [low, high] = [0n, weights.flat().reduce((a, b) => a + b)];
  while (low < high) {
    const middle = (low + high) / 2n;
    if (holds(middle)) high = middle;
    else low = middle + 1n;
  }
  return claim(low);
}

/** Both must derive the very same bound from a proof: they accept it, and nothing less. It is returned, if the proof holds. */
export function agreeOnBound(instance, silent) {
  const claiming = (upperBound) => agreed(instance, { ...silent, upperBound });
  if (!claiming(silent.upperBound).valid) return undefined;
  const { valid, reason } = claiming(silent.revenue);
  if (valid) return silent.revenue;
  const bound =
    silent.proof.rule === "blends" ? leastTarget(instance, silent) : reason.match(/only the bound (.*)/)[1];
  expect(claiming(bound).valid).toBe(true);
  expect(claiming(Rational.parse(bound).minus(Rational.parse("1e-200")).toString()).valid).toBe(false);
  return bound;
}
