// A check as plain data, which can be sent to another process. It holds the files unread, so that reading
// them falls under the limits too, and so that a checker with a reader of its own can be given them.
import { at } from "../core/errors.js";
import type { Instance } from "../core/instance.js";
import { parseDocument, parseInstance, suggestImport } from "../formats/instance-file.js";
import { type Verdict, type VerifyOptions, verify } from "../proof/certificate.js";

export interface JobFile {
  readonly content: string | Uint8Array;
  /** Names the file in a complaint. */
  readonly label?: string;
}

export interface Job extends VerifyOptions {
  readonly instance: JobFile;
  readonly certificate: JobFile;
}

/** The check was stopped, which says nothing about the certificate. */
export interface NoVerdict {
  readonly valid?: undefined;
  readonly stoppedBy: "time" | "memory" | "signal";
}

/** What the process of a check sends back. */
export type Reply =
  { readonly verdict: Verdict } | { readonly complaint: string } | { readonly crash: string };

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

/** The only place that calls a checker. It may be cut off at any point, so checks must share no unfinished state. */
export function runJob({ instance: file, certificate, plain }: Job): Verdict {
  const instance = instanceOf(file);
  return read(certificate, (content) => verify(instance, parseDocument(content), { plain }));
}
