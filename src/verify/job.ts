// A check as plain data, which can be sent to another process. It holds the files unread, so that reading
// them falls under the limits too, and so that a checker with a reader of its own can be given them.
import { InputError, at } from "../core/errors.js";
import type { Instance } from "../core/instance.js";
import { parseDocument, parseInstance, suggestImport } from "../formats/instance-file.js";
import { type Verdict, type VerifyOptions, verify, verifyBy } from "../proof/certificate.js";
import { checkProof } from "../proof/rules.js";
import { checkByReference } from "../reference/check.js";
import { Malformed } from "../reference/faults.js";
import { type Piece, leftByHelpers } from "./parallel.js";

export interface JobFile {
  readonly content: string | Uint8Array;
  /** Names the file in a complaint. */
  readonly label?: string;
}

export interface Job extends VerifyOptions {
  readonly instance: JobFile;
  readonly certificate: JobFile;
  /** Use the reference checker. */
  readonly reference?: boolean;
  /** How many pieces of the proof to check at once. The reference checker takes one at a time. Default 1. */
  readonly threads?: number;
}

/** The check was stopped, which says nothing about the certificate. */
export interface NoVerdict {
  readonly valid?: undefined;
  /** Only the reference checker gives "rule", for one that it does not cover. */
  readonly stoppedBy: "time" | "memory" | "signal" | "rule";
}

/** What the process of a check sends back. */
export type Reply =
  { readonly verdict: Verdict | NoVerdict } | { readonly complaint: string } | { readonly crash: string };

function read<T>({ content, label }: JobFile, interpret: (content: JobFile["content"]) => T): T {
  return label === undefined ? interpret(content) : at(label, () => interpret(content));
}

function instanceOf(file: JobFile): Instance {
  try {
    return read(file, parseInstance);
  } catch (error) {
    throw suggestImport(error, file.label ?? "");
  }
}

function runReference(instance: JobFile, certificate: JobFile): Verdict | NoVerdict {
  try {
    return checkByReference(instance, certificate);
  } catch (error) {
    throw error instanceof Malformed ? new InputError(error.message) : error;
  }
}

/** On this thread alone. It may be cut off at any point, so checks must share no unfinished state. */
export function runJob({ instance: file, certificate, plain, reference }: Job): Verdict | NoVerdict {
  if (reference) return runReference(file, certificate);
  const instance = instanceOf(file);
  return read(certificate, (content) => verify(instance, parseDocument(content), { plain }));
}

export async function runJobOnThreads(job: Job): Promise<Verdict | NoVerdict> {
  const { certificate: file, plain, reference, threads = 1 } = job;
  if (reference || threads === 1) return runJob(job);
  const instance = instanceOf(job.instance);
  const certificate = read(file, parseDocument);
  const judge = (prove: typeof checkProof): Verdict =>
    read(file, () => verifyBy(prove, instance, certificate, { plain }));

  // A first reading checks all but the proof, and a second ends with what the helpers have left of that.
  const claims: Piece[] = [];
  const provisional = judge((claim, proof) => void claims.push({ claim, proof }));
  if (!provisional.valid) return runJob(job);
  const left = await leftByHelpers(claims, threads);
  return judge(() => {
    for (const { claim, proof } of left) checkProof(claim, proof);
  });
}
