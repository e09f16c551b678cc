// The ILP engine's proof in VIPR 1.0, the standard certificate format for integer programs. Every variable is
// an integer and the rule "sol" is never used, which avoids the two places where viprchk is too trusting.
import { setImmediate } from "node:timers/promises";
import { InputError } from "../core/errors.js";
import { fromUnits, scaledWeights } from "../core/weights.js";
import type { SolverName, Task } from "../solve/engine.js";
import { checkProof } from "../proof/rules.js";
import { findStart } from "../solve/first-profile.js";
import { CheckedLedger } from "../solve/run/ledger.js";
import { localSearch } from "../solve/local/local-search.js";
import type { Step } from "../proof/ilp/tree.js";
import type { Program } from "../model/program.js";
import type { Backend } from "../solve/ilp/backends/backend.js";
import { loadBackend } from "../solve/ilp/backends/load.js";
import { BranchAndCut } from "../solve/ilp/branch-and-cut.js";
import { witness } from "../solve/ilp/witness.js";
import { type Subject, heading, instanceLegend, variableLegend, variableNames } from "./legend.js";
import { Derivations, sparse } from "./vipr-derivations.js";

export interface ViprOptions {
  readonly solver: SolverName;
  readonly timeLimit: number;
  readonly signal: AbortSignal | undefined;
}

interface Outcome {
  readonly program: Program;
  readonly point: readonly bigint[];
  readonly value: bigint;
  readonly bound: bigint;
  readonly steps: readonly Step[];
}

/** Solves the instance. If that is stopped, the file proves a range and is not `complete`. */
export async function writeVipr(
  subject: Subject,
  options: ViprOptions,
): Promise<{ text: string; complete: boolean }> {
  const outcome = await prove(subject, options);
  return { text: format(subject, outcome), complete: outcome.value === outcome.bound };
}

async function prove(subject: Subject, options: ViprOptions): Promise<Outcome> {
  const { instance, restrictions, problem, constraints: limits, formulation } = subject;
  const { solver, timeLimit, signal } = options;
  const first = await findStart(instance, restrictions, subject, { sat: "cadical", timeLimit, signal });
  if ("status" in first) {
    const why =
      first.status === "infeasible"
        ? "no reports meet the conditions"
        : "the search was stopped before any reports met the conditions";
    throw new InputError(`there is no optimum to prove: ${why}`);
  }
  const task: Task = { problem, limits, solver, sat: "cadical", ...first };
  const stopFlag = new Int32Array(1);
  const ledger = new CheckedLedger(task, { deadline: Date.now() + 1000 * timeLimit, stopFlag });
  ledger.offer(localSearch(task.problem, { limits, shouldStop: () => ledger.shouldStop() }));
  const solving = await loadBackend(solver);
  const backend: Backend = {
    async solve(linear, seconds) {
      // An abort can arrive only while the event loop turns.
      await setImmediate();
      if (!signal?.aborted) return solving.solve(linear, seconds);
      stopFlag[0] = 1;
      return { status: "failed" };
    },
  };
  // The programs are exact without cuts, and the file then speaks of the very model that "lp" exports.
  const method = new BranchAndCut(task, ledger, { formulation, backend, cuts: false });
  await method.run();
  const { program, search } = method;
  // The ledger has not checked a bound that is no lower than its first.
  if (ledger.proved.proof.rule !== "ilp" || ledger.proved.bound !== search.bound)
    checkProof({ problem: task.problem, limits, bound: search.bound }, method.proof());
  // The reference checker refuses a file with no constraint.
  if (program.variables.length === 0) program.addVariable({ role: "part", atoms: [] });
  const point = witness(task.problem, limits, program, ledger.best.profile);
  return { program, point, value: ledger.best.value, bound: search.bound, steps: search.steps() };
}

function format(subject: Subject, { program, point, value, bound, steps }: Outcome): string {
  const { instance } = subject;
  const { variables, rows } = program;
  const names = variableNames(program);
  const nonzero = (values: readonly bigint[]): [number, bigint][] =>
    [...values.entries()].filter(([, entry]) => entry !== 0n);
  const gains = nonzero(variables.map(({ gain }) => gain));

  // In units the objective is an integer, so it is at most the bound or else reaches the bound plus one.
  const derivations = new Derivations(program);
  const within = derivations.write(`L ${bound} ${sparse(gains)}`, "asm");
  const beyond = derivations.write(`G ${bound + 1n} ${sparse(gains)}`, "asm");
  const absurdity = derivations.refute(steps, bound + 1n, beyond);
  const claim = `L ${fromUnits(instance, bound)} OBJ`;
  const converted = derivations.write(claim, `lin 1 ${within} ${scaledWeights(instance).unit}`);
  derivations.write(claim, `uns ${converted} ${within} ${absurdity} ${beyond}`);

  const comments = ["scale = 1", "The objective is the revenue itself.", ...heading(subject)];
  return [
    ...[...comments, ...instanceLegend(subject), ...variableLegend(program)].map((comment) => `% ${comment}`),
    "VER 1.0",
    `VAR ${names.length}`,
    names.join(" "),
    `INT ${names.length}`,
    [...names.keys()].join(" "),
    "OBJ max",
    sparse(gains.map(([variable, gain]) => [variable, fromUnits(instance, gain)])),
    `CON ${2 * names.length + rows.length} ${2 * names.length}`,
    ...variables.flatMap(({ upper }, index) => [
      `${names[index]}_lower G 0 1 ${index} 1`,
      `${names[index]}_upper L ${upper} 1 ${index} 1`,
    ]),
    ...rows.map(({ kind, equal, limit, variables: held, coefficients }, index) => {
      const entries = sparse(held.map((variable, place) => [variable, coefficients[place]]));
      return `${kind}_${index} ${equal ? "E" : "L"} ${limit} ${entries}`;
    }),
    `RTP range ${fromUnits(instance, value)} ${fromUnits(instance, bound)}`,
    "SOL 1",
    `best ${sparse(nonzero(point))}`,
    `DER ${derivations.lines.length}`,
    ...derivations.lines,
    "",
  ].join("\n");
}
