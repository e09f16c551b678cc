// The code of a batch's threads. Whatever parses or solves an instance runs here, where a crash is contained.
import { InputError } from "../core/errors.js";
import type { ProfileInput } from "../core/evaluate.js";
import type { Instance } from "../core/instance.js";
import type { Report } from "../core/profile.js";
import { restrict } from "../core/restricted.js";
import { decodeText } from "../formats/encoding.js";
import { parseInstance } from "../formats/instance-file.js";
import { parseJson } from "../formats/json.js";
import { parseSignalTable } from "../formats/signals/csv.js";
import { requireHeap, serve } from "./pool/serve.js";
import { type Unsolved, findStart } from "../solve/first-profile.js";
import { type Solution, solve } from "../solve/solve.js";
import { doPiece } from "./pieces/do-piece.js";
import { type Claim, checkClaim } from "./claim.js";
import type { BatchRequest } from "./request.js";
import type { BatchAnswer, BatchFailure } from "./result-line.js";

interface Question {
  readonly content: string | Uint8Array;
  readonly request: BatchRequest;
}

/** At the least, for the text of a file and the instance that is made of it. */
const HEAP_PER_FILE_BYTE = 4;

function read(content: string | Uint8Array): Instance {
  requireHeap(HEAP_PER_FILE_BYTE * content.length);
  return parseInstance(content);
}

async function readStart(instance: Instance, start: string | undefined): Promise<ProfileInput | undefined> {
  if (start === undefined || start === "silent" || start === "full") return start;
  if (start.startsWith("[")) return parseJson(start) as Report[];
  return (await parseSignalTable(instance, start)).reports;
}

async function solveAlone({ content, request }: Question): Promise<Solution | Unsolved> {
  const { engine, timeLimit, limits, conditions, gap } = request;
  const instance = read(content);
  const start = await readStart(instance, request.start);
  return solve(instance, {
    engine,
    timeLimit: timeLimit ?? undefined,
    ...limits,
    ...conditions,
    gap,
    start,
    threads: 1,
  });
}

function failureOf(result: Unsolved): BatchFailure {
  if (result.status === "undecided")
    return { error: "the time ran out before any reports met the conditions", fault: "worker" };
  const { status, conflict, explanation } = result;
  return {
    error: ["no reports meet the conditions.", ...explanation].join(" "),
    fault: "input",
    status,
    conflict,
  };
}

const tasks = {
  async answer(question: Question): Promise<BatchAnswer | BatchFailure> {
    const solution = await solveAlone(question);
    if (!("certificate" in solution)) return failureOf(solution);
    const { status, revenue, upperBound, gap, stoppedBy, reports, jointPartition, engine, seconds } =
      solution;
    return { status, revenue, upperBound, gap, stoppedBy, reports, jointPartition, engine, seconds };
  },

  /** The text of a file, once it is known to be an instance. */
  validate(bytes: Uint8Array): string {
    read(bytes);
    return decodeText(bytes);
  },

  async findConflict({ content, request }: Question): Promise<BatchFailure | undefined> {
    const [instance, restrictions] = [read(content), { ...request.limits, ...request.conditions }];
    const search = { sat: "cadical", timeLimit: request.timeLimit ?? undefined } as const;
    const first = await findStart(instance, restrictions, restrict(instance, restrictions), search);
    return "status" in first ? failureOf(first) : undefined;
  },

  async claim(question: Question): Promise<Claim> {
    const solution = await solveAlone(question);
    if (!("certificate" in solution)) throw new InputError(failureOf(solution).error);
    const { certificate, engine, seconds, stoppedBy } = solution;
    return { certificate: JSON.stringify(certificate), engine, seconds, stoppedBy };
  },

  piece: doPiece,

  check(
    question: Question & { readonly claim: unknown; readonly memoryLimit?: number },
  ): Promise<BatchAnswer> {
    const { content, request, claim, memoryLimit } = question;
    return checkClaim(read(content), request, claim, memoryLimit);
  },
};

export type BatchTasks = typeof tasks;

serve(tasks);
