import { type Restrictions, readRestrictions } from "../core/conditions.js";
import { asObject, asOneOf, asSeconds } from "../core/document.js";
import { InputError } from "../core/errors.js";
import { Instance, type InstanceInput } from "../core/instance.js";
import { restrict } from "../core/restricted.js";
import { SOLVER_NAMES, type SolverName } from "../solve/engine.js";
import { FORMULATION_NAMES, type FormulationName } from "../model/formulations.js";
import { chooseFormulation } from "../solve/ilp/choice.js";
import type { Subject } from "./legend.js";
import { writeLp, writeMps } from "./linear-files.js";
import { writeMathProg } from "./mathprog.js";
import { scalingOf } from "./scaling.js";

export const EXPORT_FORMATS = ["lp", "mps", "mathprog", "cnf", "vipr", "nfg"] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** An option that the format has no use for is refused, so that none is ignored in silence. */
export interface ExportOptions extends Restrictions {
  readonly format: ExportFormat;
  /** For lp, mps, mathprog and vipr. Default: the one that the "ilp" engine would choose. */
  readonly formulation?: FormulationName;
  /** For lp and mps: write every number as an exact integer, however long. */
  readonly exact?: boolean;
  /** For vipr. Default "glpk". */
  readonly solver?: SolverName;
  /** For vipr, in seconds. When it passes, the file proves a range. */
  readonly timeLimit?: number;
  /** Aborting acts like the time limit. */
  readonly signal?: AbortSignal;
}

export interface Exported {
  readonly text: string;
  /** Of an lp, mps, mathprog or vipr file. */
  readonly formulation?: FormulationName;
  /** What a user of the file must know, such as that its numbers are rounded. */
  readonly notices: readonly string[];
  /** False for a vipr file that proves only a range, because the search was stopped. */
  readonly complete: boolean;
}

const MODEL_FORMATS: readonly ExportFormat[] = ["lp", "mps", "mathprog", "vipr"];
const RESTRICTED_FORMATS: readonly ExportFormat[] = [...MODEL_FORMATS, "cnf"];
const FORMATS_TAKING: Readonly<Record<keyof ExportOptions, readonly ExportFormat[]>> = {
  format: EXPORT_FORMATS,
  formulation: MODEL_FORMATS,
  maxSignals: RESTRICTED_FORMATS,
  maxSpeakers: RESTRICTED_FORMATS,
  together: RESTRICTED_FORMATS,
  apart: RESTRICTED_FORMATS,
  ranges: RESTRICTED_FORMATS,
  public: RESTRICTED_FORMATS,
  minShare: RESTRICTED_FORMATS,
  exact: ["lp", "mps"],
  solver: ["vipr"],
  timeLimit: ["vipr"],
  signal: EXPORT_FORMATS,
};
const MODEL_WRITERS = { lp: writeLp, mps: writeMps, mathprog: writeMathProg };

/** Writes an instance, a merge question about it, or the proof of its optimum, for an outside tool. */
export async function exportInstance(input: InstanceInput, options: ExportOptions): Promise<Exported> {
  const instance = Instance.from(input);
  const format = readFormat(options);
  if (format === "cnf") {
    const { exportCnf } = await import("./cnf.js");
    return { text: exportCnf(instance, readRestrictions(options)), notices: [], complete: true };
  }
  if (format === "nfg") {
    const { exportNfg } = await import("./nfg.js");
    return { text: exportNfg(instance), notices: [], complete: true };
  }
  const subject = readSubject(instance, options);
  const { formulation } = subject;
  if (format === "vipr") {
    const { solver = "glpk", timeLimit = Infinity, signal } = options;
    const { writeVipr } = await import("./vipr.js");
    const file = await writeVipr(subject, {
      solver: asOneOf(solver, SOLVER_NAMES, "solver"),
      timeLimit: asSeconds(timeLimit, "timeLimit"),
      signal,
    });
    const notices = file.complete
      ? []
      : ["the search was stopped, so the file proves a range and not an optimum"];
    return { ...file, formulation, notices };
  }
  const scaling = scalingOf(instance, subject.problem, options.exact === true);
  return {
    text: MODEL_WRITERS[format](subject, scaling),
    formulation,
    notices: [...scaling.notices, ...noticesOf(subject)],
    complete: true,
  };
}

/** Solvers accept a row that is broken by about this share of its size. */
const TOLERANCE = 10n ** 6n;

function noticesOf({ formulation, constraints: { minShare } }: Subject): string[] {
  if (formulation !== "compact" || !minShare || minShare.least < TOLERANCE) return [];
  return ["a floating-point solver may accept a part that misses the least share by less than its tolerance"];
}

function readFormat(options: ExportOptions): ExportFormat {
  const given = asObject(options, "the options", Object.keys(FORMATS_TAKING));
  const format = asOneOf(given.format, EXPORT_FORMATS, "format");
  for (const [option, formats] of Object.entries(FORMATS_TAKING)) {
    const value = given[option];
    const unset = value === undefined || value === false || (Array.isArray(value) && value.length === 0);
    if (unset || formats.includes(format)) continue;
    const flag = option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    throw new InputError(`--${flag} applies only to ${formats.join(", ")}, and not to ${format}`);
  }
  return format;
}

function readSubject(instance: Instance, options: ExportOptions): Subject {
  const restrictions = readRestrictions(options);
  const restricted = restrict(instance, restrictions);
  const { formulation } = options;
  const names =
    formulation === undefined ? undefined : [asOneOf(formulation, FORMULATION_NAMES, "formulation")];
  const choice = chooseFormulation(restricted.problem, restricted.constraints, names);
  if ("refusal" in choice) throw new InputError(`no model can be written: ${choice.refusal}`);
  return { instance, restrictions, ...restricted, ...choice };
}
