// MiniSat, compiled to JavaScript. It has no way to be interrupted, so it runs on a thread that can be ended.
import { once } from "node:events";
import type { Worker } from "node:worker_threads";
import { startWorker } from "../core/address-space.js";
import { packageFile } from "../core/package-file.js";
import { InputError } from "../core/errors.js";
import type { Formula } from "./formula.js";
import type { Reply, Request } from "./minisat-worker.js";
import type { SatBackEnd } from "./solver.js";

const MILLISECONDS_BETWEEN_POLLS = 20;

/** Starting a thread takes longer than most questions do, so one is kept for the next solver. */
let spare: Worker | undefined;

function takeWorker(): Worker {
  const worker = spare ?? startWorker(packageFile("dist/sat/minisat-worker.js"));
  spare = undefined;
  worker.unref();
  return worker;
}

/** The worker's reply, or undefined if stopped first. */
async function ask(worker: Worker, request: Request, shouldStop: () => boolean): Promise<Reply | undefined> {
  const stop = new AbortController();
  const poll = setInterval(() => shouldStop() && stop.abort(), MILLISECONDS_BETWEEN_POLLS);
  try {
    worker.postMessage(request);
    const [reply] = await once(worker, "message", { signal: stop.signal });
    return reply as Reply;
  } catch (error) {
    if (stop.signal.aborted) return undefined;
    throw error;
  } finally {
    clearInterval(poll);
  }
}

export function open(formula: Formula, shouldStop: () => boolean): SatBackEnd {
  const worker = takeWorker();
  let clausesGiven = 0;
  let fresh = true;
  let reusable = true;
  return {
    async solve(assumptions = []) {
      if (shouldStop()) return undefined;
      const literals: number[] = [];
      for (; clausesGiven < formula.clauses.length; clausesGiven++) {
        for (const literal of formula.clauses[clausesGiven]) literals.push(literal);
        literals.push(0);
      }
      const request = {
        fresh,
        variables: formula.variables,
        clauses: Int32Array.from(literals),
        assumptions,
      };
      fresh = reusable = false;
      const reply = await ask(worker, request, shouldStop);
      if (reply === undefined) return undefined;
      if (reply === "out of memory") {
        throw new InputError("MiniSat has used up its fixed 64 MB on this question; try --sat cadical");
      }
      reusable = true;
      // This build does not say which assumptions were at fault.
      return reply === "unsatisfiable" ? { core: assumptions } : { model: Array.from(reply, Boolean) };
    },
    dispose() {
      if (reusable && !spare) spare = worker;
      else void worker.terminate();
    },
  };
}
