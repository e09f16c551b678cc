import type { SolverName } from "../../engine.js";
import type { Backend } from "./backend.js";

/** Loads the solver's code only now, as that takes longer than many a solve. */
export async function loadBackend(name: SolverName): Promise<Backend> {
  switch (name) {
    case "glpk":
      return (await import("./glpk.js")).backend;
    case "highs":
      return (await import("./highs.js")).backend;
    case "jslp":
      return (await import("./jslp.js")).backend;
  }
}
