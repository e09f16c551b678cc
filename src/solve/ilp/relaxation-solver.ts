// How a relaxation is handed to a back-end: whole, or sifted from where its parent's solve ended.
import type { Ledger } from "../engine.js";
import type { Program } from "../../model/program.js";
import type { Answer, Backend, LinearProgram } from "./backends/backend.js";
import type { Relaxed } from "./relaxation.js";
import { type WorkingSet, sift } from "./sifting.js";

/** Up to this many entries, one solve of the whole is quicker. */
const SMALL_ENTRIES = 10_000;

export class RelaxationSolver {
  /** Only in the bundle formulation, which the "together" rows mark, are most rows idle. */
  private readonly sifts: boolean;

  constructor(
    private readonly program: Program,
    private readonly backend: Backend,
    private readonly ledger: Ledger,
  ) {
    this.sifts = program.rows.some(({ kind }) => kind === "together");
  }

  /** `memory.workingSet` is in the program's own numbering. It is read, and then replaced. */
  async solve({ linear, variables, rows }: Relaxed, memory: { workingSet?: WorkingSet }): Promise<Answer> {
    const entries = linear.rows.reduce((sum, { columns }) => sum + columns.length, 0);
    if (!this.sifts || entries <= SMALL_ENTRIES) return this.solveWhole(linear);

    const placesOf = (all: readonly number[], wanted: readonly number[] = []): number[] => {
      const isWanted = new Set(wanted);
      return [...all.keys()].filter((place) => isWanted.has(all[place]));
    };
    const start = {
      rows: placesOf(rows, memory.workingSet?.rows),
      columns: placesOf(variables, memory.workingSet?.columns),
    };
    const isPart = (column: number): boolean =>
      column < variables.length && this.program.variables[variables[column]].role === "part";
    const kept = [...linear.gains.keys()].filter((column) => !isPart(column));
    const { answer, workingSet } = await sift(linear, start, kept, (small) => this.solveWhole(small));
    memory.workingSet = {
      rows: workingSet.rows.map((row) => rows[row]),
      columns: workingSet.columns.filter(isPart).map((column) => variables[column]),
    };
    return answer;
  }

  private async solveWhole(linear: LinearProgram): Promise<Answer> {
    if (linear.rows.length > 0) return this.backend.solve(linear, this.ledger.secondsLeft());
    return { status: "optimal", values: linear.gains.map((gain) => (gain > 0 ? 1 : 0)), duals: [] };
  }
}
