// The thread of the MiniSat back-end. It drives logic-solver's MiniSat directly, as the clauses are ready made.
import MiniSat from "logic-solver/minisat_wrapper.js";
import { platform } from "../core/platform/index.js";
import type { Literal } from "./formula.js";

export interface Request {
  /** Forget the formula so far. */
  readonly fresh: boolean;
  readonly variables: number;
  /** The clauses that are new, each ended by 0. */
  readonly clauses: Int32Array;
  readonly assumptions: readonly Literal[];
}

/** A model holds 0 or 1 for each variable. */
export type Reply = Uint8Array | "unsatisfiable" | "out of memory";

/** MiniSat takes one assumption, so each call gets a variable of its own that implies all of the caller's. */
class Session {
  readonly #minisat = new MiniSat();
  /** MiniSat's number for each variable of the formula. The two drift apart with every call. */
  readonly #numbers = [0];
  #lastNumber = 0;

  answer({ variables, clauses, assumptions }: Request): Reply {
    while (this.#numbers.length <= variables) this.#numbers.push(++this.#lastNumber);
    const call = ++this.#lastNumber;
    this.#minisat.ensureVar(call);
    let clause: Literal[] = [];
    for (const literal of clauses) {
      if (literal !== 0) {
        clause.push(this.#renumber(literal));
      } else {
        this.#minisat.addClause(clause);
        clause = [];
      }
    }
    for (const literal of assumptions) this.#minisat.addClause([-call, this.#renumber(literal)]);
    const solution = this.#minisat.solveAssuming(call) ? this.#minisat.getSolution() : undefined;
    this.#minisat.addClause([-call]);
    return solution
      ? Uint8Array.from(this.#numbers.map((number) => Number(solution[number])))
      : "unsatisfiable";
  }

  #renumber(literal: Literal): Literal {
    return Math.sign(literal) * this.#numbers[Math.abs(literal)];
  }
}

// When its heap is full, MiniSat logs that to standard output, which belongs to our results, and throws a string.
let heapIsFull = false;
console.log = (...words: unknown[]) => (heapIsFull ||= words.join().includes("Cannot enlarge memory"));

let session: Session;

function reply(request: Request): Reply {
  try {
    if (request.fresh) session = new Session();
    return session.answer(request);
  } catch (error) {
    if (heapIsFull) return "out of memory";
    throw error;
  }
}

platform.parent.listen((request: Request) => platform.parent.post(reply(request)));
