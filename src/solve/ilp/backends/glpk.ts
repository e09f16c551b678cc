// GLPK's primal simplex, through glpk.js.
import type { GLPK, LP } from "glpk.js/node";
import { loadWebAssembly } from "../../../core/address-space.js";
import { platform } from "../../../core/platform/index.js";
import type { Backend, LinearProgram } from "./backend.js";

/** glpk.js passes the limit on as a 32-bit count of milliseconds. */
const LONGEST_SECONDS = 2_000_000;

let loading: Promise<GLPK> | undefined;
let solving = false;

/**
 * GLPK reports an abort on standard output, where it would spoil the result, through whatever `console.log`
 * is while it loads. glpk.js has no option for that, so it is lent one that keeps quiet during a solve.
 */
async function load(): Promise<GLPK> {
  const { default: loadGlpk } = await (platform.hasPackageFiles()
    ? import("#installed/glpk")
    : import("#embedded/glpk"));
  const { log } = console;
  console.log = (...words: unknown[]) => (solving ? undefined : log(...words));
  try {
    return await loadWebAssembly("GLPK", loadGlpk);
  } finally {
    console.log = log;
  }
}

export const backend: Backend = {
  async solve(program, seconds) {
    const glpk = await (loading ??= load());
    solving = true;
    try {
      // With the presolver, an infeasible program and a time-out would have the same status.
      const options = { presol: false, msglev: glpk.GLP_MSG_OFF, tmlim: Math.min(seconds, LONGEST_SECONDS) };
      const { status, vars, dual = {} } = glpk.solve(translate(glpk, program), options).result;
      if (status === glpk.GLP_NOFEAS) return { status: "infeasible" };
      // GLP_INFEAS and GLP_FEAS describe only the point at which the simplex was stopped.
      if (status !== glpk.GLP_OPT) return { status: "failed" };
      return {
        status: "optimal",
        values: program.gains.map((_, column) => vars[column]),
        duals: program.rows.map((_, row) => dual[row]),
      };
    } catch {
      // GLPK aborts on an internal error, and its memory cannot be trusted afterwards.
      loading = undefined;
      return { status: "failed" };
    } finally {
      solving = false;
    }
  },
};

function translate(glpk: GLPK, { gains, upper, rows }: LinearProgram): LP {
  const names = gains.map((_, column) => String(column));
  return {
    name: "relaxation",
    objective: {
      name: "revenue",
      direction: glpk.GLP_MAX,
      vars: gains.map((coef, column) => ({ name: names[column], coef })),
    },
    subjectTo: rows.map(({ columns, values, limit, equal }, row) => ({
      name: String(row),
      vars: columns.map((column, place) => ({ name: names[column], coef: values[place] })),
      bnds: { type: equal ? glpk.GLP_FX : glpk.GLP_UP, lb: limit, ub: limit },
    })),
    bounds: upper.flatMap((ub, column) =>
      ub < Infinity ? [{ name: names[column], type: glpk.GLP_DB, lb: 0, ub }] : [],
    ),
  };
}
