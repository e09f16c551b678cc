// MiniSat, compiled to JavaScript. It has no way to be interrupted, so it runs on a thread that can be ended.
import { InputError } from "../core/errors.js";
import type { Thread } from "../core/platform/index.js";
import { ThreadScript } from "../core/thread-script.js";
import type { Formula } from "./formula.js";
import type { Reply, Request } from "./minisat-thread.js";
import type { SatBackEnd } from "./solver.js";

const MILLISECONDS_BETWEEN_POLLS = 20;

const SCRIPT = new ThreadScript<Request, Reply>("minisat-thread", () => import("#embedded/minisat-thread"));

/** Starting a thread takes longer than most questions do, so one is kept for the next solver. */
let spare: Thread<Request, Reply> | undefined;

/** The thread's reply, or undefined if stopped first. */
async function ask(
  thread: Thread<Request, Reply>,
  request: Request,
  shouldStop: () => boolean,
): Promise<Reply | undefined> {
  let poll: ReturnType<typeof setInterval> | undefined;
  try {
    return await new Promise((resolve, reject) => {
      poll = setInterval(() => shouldStop() && resolve(undefined), MILLISECONDS_BETWEEN_POLLS);
      thread.listen({ onMessage: resolve, onError: reject, onOutOfMemory: () => resolve("out of memory") });
      thread.post(request);
    });
  } finally {
    clearInterval(poll);
    thread.listen(undefined);
  }
}

export async function open(formula: Formula, shouldStop: () => boolean): Promise<SatBackEnd> {
  await SCRIPT.load();
  const thread = spare ?? SCRIPT.start();
  spare = undefined;
  thread.listen(undefined);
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
      const reply = await ask(thread, request, shouldStop);
      if (reply === undefined) return undefined;
      if (reply === "out of memory") {
        throw new InputError("MiniSat has used up its fixed 64 MB on this question; try --sat cadical");
      }
      reusable = true;
      // This build does not say which assumptions were at fault.
      return reply === "unsatisfiable" ? { core: assumptions } : { model: Array.from(reply, Boolean) };
    },
    dispose() {
      if (reusable && !spare) spare = thread;
      else void thread.end();
    },
  };
}
