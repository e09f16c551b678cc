// HiGHS's dual simplex, through the package highs.
import type { Highs, ModelData } from "highs";
import { loadWebAssembly } from "../../../core/address-space.js";
import { platform } from "../../../core/platform/index.js";
import type { Answer, Backend, LinearProgram } from "./backend.js";

let loading: Promise<Highs> | undefined;

async function load(): Promise<Highs> {
  const module = await (platform.hasPackageFiles() ? import("#installed/highs") : import("#embedded/highs"));
  // The package's types describe its CommonJS build, where the loader sits one level deeper.
  return loadWebAssembly("HiGHS", module.default as unknown as () => Promise<Highs>);
}

export function loadHighs(): Promise<Highs> {
  return (loading ??= load());
}

export const backend: Backend = {
  async solve(program, seconds) {
    const highs = await loadHighs();
    try {
      // A model's time limit counts all its runs, so each program has a model of its own.
      return highs.withModel(translate(highs, program), (model): Answer => {
        model.options.set({ output_flag: false, presolve: "off", time_limit: Math.min(seconds, 1e9) });
        const { modelStatus } = model.run();
        const { optimal, infeasible, unboundedOrInfeasible } = highs.constants.modelStatus;
        // No relaxation is unbounded.
        if (modelStatus === infeasible || modelStatus === unboundedOrInfeasible)
          return { status: "infeasible" };
        if (modelStatus !== optimal) return { status: "failed" };
        const { colValue, rowDual } = model.getSolution();
        return { status: "optimal", values: colValue, duals: rowDual };
      });
    } catch (error) {
      // An error status is thrown and does no harm, but after an abort the module cannot be used again.
      if (error instanceof Error && error.name === "RuntimeError") loading = undefined;
      return { status: "failed" };
    }
  },
};

function translate(highs: Highs, { gains, upper, rows }: LinearProgram): ModelData {
  const size = { numCols: gains.length, numRows: rows.length };
  const starts = [0];
  for (const { columns } of rows) starts.push(starts[starts.length - 1] + columns.length);
  return {
    ...size,
    sense: highs.constants.objectiveSense.maximize,
    colCost: gains,
    colLower: gains.map(() => 0),
    colUpper: upper,
    rowLower: rows.map(({ limit, equal }) => (equal ? limit : -Infinity)),
    rowUpper: rows.map(({ limit }) => limit),
    matrix: {
      ...size,
      format: "csr",
      starts,
      indices: rows.flatMap(({ columns }) => columns),
      values: rows.flatMap(({ values }) => values),
    },
  };
}
