// Profiles that the user gives as files, and signal tables that commands write.
import { existsSync } from "node:fs";
import { Option } from "commander";
import { asList, asObject } from "../core/document.js";
import { InputError, at, quote } from "../core/errors.js";
import type { ProfileInput } from "../core/evaluate.js";
import type { Instance } from "../core/instance.js";
import { type Report, readReports, toReports } from "../core/profile.js";
import { decodeText } from "../formats/encoding.js";
import { fileLabel, readBytes } from "../formats/files.js";
import { parseDocument } from "../formats/instance-file.js";
import { formatSignalTable, parseSignalTable } from "../formats/signals/csv.js";
import { notice, writeOutput } from "./output.js";

export const PROFILE_FILES = 'a file of signals (CSV) or of "reports" (JSON)';

/** Comments and code fences are not JSON, but only its reader can say so. A signal table may have them as titles. */
const COMMENTS = /^[ \t]*(?:\/\*.*?\*\/|(?:#|\/\/|```|~~~)[^\r\n]*)/gms;

/** Whether the file is empty, or has a bracket before anything but comments. */
function isMeantAsJson(bytes: Buffer): boolean {
  // Without a byte order mark and the zeros of UTF-16, the marks are the same in every encoding.
  const start = bytes.toString("latin1", 0, 16_384).replace(/^[\xef\xbb\xbf\xfe\xff]+|\0/g, "");
  return start.trim() === "" || /^\s*[[{]/.test(start.replace(COMMENTS, ""));
}

/** "silent", "full", or the path of a profile. */
export async function readProfileOption(
  instance: Instance,
  option: string,
  choices = `silent, full, or ${PROFILE_FILES}`,
): Promise<ProfileInput> {
  if (option === "silent" || option === "full") return option;
  if (option !== "-" && !existsSync(option))
    throw new InputError(`--profile takes ${choices}, but there is no file ${quote(option)}`);
  return readProfileFile(instance, option);
}

/** A signal table, or JSON that holds reports, alone or under the key "reports". */
export async function readProfileFile(instance: Instance, path: string): Promise<readonly Report[]> {
  const bytes = await readBytes(path);
  if (isMeantAsJson(bytes)) {
    return at(fileLabel(path), () =>
      toReports(instance, readReports(instance, reportsIn(bytes), { anyOrder: true })),
    );
  }
  const { reports, notices } = await parseSignalTable(instance, bytes).catch((error: unknown) => {
    throw error instanceof InputError ? new InputError(`${fileLabel(path)}: ${error.message}`) : error;
  });
  showNotices(notices);
  return reports;
}

/** The same, for instances that are not at hand yet: unchecked reports, or the text of a signal table. */
export async function readLooseProfile(path: string): Promise<string | readonly Report[]> {
  const bytes = await readBytes(path);
  return at(fileLabel(path), () =>
    isMeantAsJson(bytes) ? (asList(reportsIn(bytes), '"reports"') as Report[]) : decodeText(bytes),
  );
}

function reportsIn(bytes: Buffer): unknown {
  const document = parseDocument(bytes);
  return Array.isArray(document) ? document : asObject(document, "the profile").reports;
}

export function startOption(): Option {
  return new Option("--start <path>", `begin with this profile: ${PROFILE_FILES}`);
}

export function showNotices(notices: readonly string[]): void {
  for (const text of notices) notice(`Note: ${text}.`);
}

export function signalsOption(what: string): Option {
  return new Option("--signals <path>", `save ${what} as a CSV table`);
}

export async function writeSignals(
  path: string | undefined,
  instance: Instance,
  reports: readonly Report[],
): Promise<void> {
  if (path !== undefined) await writeOutput(path, formatSignalTable(instance, reports));
}
