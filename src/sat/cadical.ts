// CaDiCaL, compiled to WebAssembly. It runs on the calling thread, in slices, so that Ctrl-C is heard.
import { loadWebAssembly } from "../core/address-space.js";
import { platform } from "../core/platform/index.js";
import type { Formula } from "./formula.js";
import type { SatBackEnd } from "./solver.js";

/** Slices are counted in work and not in time, so that the answer does not depend on the machine. */
const SLICE = { conflicts: 2_000, clauses: 50_000 };
const MILLISECONDS_BETWEEN_TURNS = 20;

export async function open(formula: Formula, shouldStop: () => boolean): Promise<SatBackEnd> {
  const { Cadical, loadCadical } = await (platform.hasPackageFiles()
    ? import("#installed/cadical")
    : import("#embedded/cadical"));
  const cadical = new Cadical(await loadWebAssembly("CaDiCaL", loadCadical), { quiet: true });
  cadical.setTerminate(shouldStop);
  let clausesGiven = 0;
  let lastTurn = performance.now();

  async function mayGoOn(): Promise<boolean> {
    if (performance.now() - lastTurn > MILLISECONDS_BETWEEN_TURNS) {
      await platform.nextTurn();
      lastTurn = performance.now();
    }
    return !shouldStop();
  }

  return {
    async solve(assumptions = []) {
      cadical.ensureVars(formula.variables);
      while (await mayGoOn()) {
        const clauses = formula.clauses.slice(clausesGiven, clausesGiven + SLICE.clauses);
        cadical.addClauses(clauses);
        clausesGiven += clauses.length;
        if (clausesGiven < formula.clauses.length) continue;
        const status = cadical.solve({ assumptions, conflicts: SLICE.conflicts });
        if (status === "satisfiable") return { model: cadical.model() };
        if (status === "unsatisfiable") return { core: cadical.failedAssumptions() };
      }
      return undefined;
    },
    dispose: () => cadical.dispose(),
  };
}
