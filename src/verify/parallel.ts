// Checks the pieces of a proof on several threads. A helper can only vouch for a piece. Any other is checked again
// here, in the order of the file, so that the verdict and its reason are those of a check on one thread.
import { once } from "node:events";
import type { Worker } from "node:worker_threads";
import { roomForThreads } from "../core/address-space.js";
import { hasConditions } from "../core/constraints.js";
import { asObject } from "../core/document.js";
import { packageFile } from "../core/package-file.js";
import { startWorker } from "../core/platform/node.js";
import type { Problem } from "../core/problem.js";
import { piecesOf } from "../proof/pieces-rule.js";
import { relaxClaim } from "../proof/relaxation-rule.js";
import type { Claim } from "../proof/rule.js";
import { checkProof } from "../proof/rules.js";

export interface Piece {
  readonly claim: Claim;
  readonly proof: unknown;
}

/** The problem is sent only when it changes, as the checker keeps its tables under that object. */
interface Question {
  readonly problem?: Problem;
  readonly claim: Omit<Claim, "problem">;
  readonly proof: unknown;
}

/** The claims that together give this one, divided as far as they go. What cannot be divided is left to the checker. */
function* undivided(whole: Piece): Generator<Piece> {
  let pieces: Piece[] | undefined;
  try {
    const proof = asObject(whole.proof, '"proof"');
    if (proof.rule === "pieces") pieces = [...piecesOf(whole.claim, proof)];
    else if (proof.rule === "relaxation" && hasConditions(whole.claim.limits))
      pieces = [{ claim: relaxClaim(whole.claim), proof: proof.proof }];
  } catch {
    // The checker will name the fault.
  }
  if (!pieces) yield whole;
  else for (const piece of pieces) yield* undivided(piece);
}

/** What is still to be checked of these claims, in order, once up to `threads` helpers have had their turn. */
export async function leftByHelpers(claims: readonly Piece[], threads: number): Promise<Iterable<Piece>> {
  const all = function* (): Generator<Piece> {
    for (const claim of claims) yield* undivided(claim);
  };
  const waiting = all();
  const taken: (Piece | undefined)[] = [];
  let isInDoubt = false;
  const take = (): { piece: Piece; place: number } | undefined => {
    const next = isInDoubt ? undefined : waiting.next();
    return next && !next.done ? { piece: next.value, place: taken.push(next.value) - 1 } : undefined;
  };
  const keepBusy = async (first: ReturnType<typeof take>): Promise<void> => {
    const helper = startWorker(packageFile("dist/bundle/verify-thread.js"));
    let sent: Problem | undefined;
    for (let next = first; next; next = take()) {
      const { problem, ...claim } = next.piece.claim;
      const question = { problem: problem === sent ? undefined : problem, claim, proof: next.piece.proof };
      sent = problem;
      if (await vouches(helper, question)) taken[next.place] = undefined;
      else isInDoubt = true;
    }
    await helper.terminate();
  };

  const firsts = Array.from({ length: Math.min(threads, roomForThreads()) }, take).filter(Boolean);
  if (firsts.length > 1) await Promise.all(firsts.map(keepBusy));
  return (function* (): Generator<Piece> {
    for (const piece of taken) if (piece) yield piece;
    yield* waiting;
  })();
}

async function vouches(helper: Worker, question: Question): Promise<boolean> {
  try {
    helper.postMessage(question);
    return (await once(helper, "message"))[0] === true;
  } catch {
    return false;
  }
}

/** A helper's side: a function that answers whether a piece holds. */
export function pieceJudge(): (question: Question) => boolean {
  let known: Problem;
  return ({ problem = known, claim, proof }) => {
    known = problem;
    try {
      checkProof({ ...claim, problem }, proof);
      return true;
    } catch {
      return false;
    }
  };
}
