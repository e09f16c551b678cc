// The master on HiGHS, whose sparse factors pay once there are many rows.
import { loadHighs } from "../ilp/backends/highs.js";
import type { Column, MasterFactory } from "./master.js";

export async function loadHighsMaster(): Promise<MasterFactory> {
  const highs = await loadHighs();
  return (demands) => {
    const model = highs.createModel();
    let columns: Column[] = [];
    const add = (column: Column): void => {
      columns.push(column);
      model.addCol(-column.value, 0, Infinity, {
        indices: column.rows,
        values: column.rows.map(() => column.sign),
      });
    };
    // Adding columns keeps the basis feasible, which suits the primal simplex method.
    model.options.set({ output_flag: false, presolve: "off", simplex_strategy: 4 });
    for (const demand of demands) model.addRow(demand, demand, { indices: [], values: [] });
    return {
      start(first) {
        if (columns.length > 0) model.deleteCols({ kind: "range", from: 0, to: columns.length - 1 });
        columns = [];
        first.forEach(add);
      },
      add,
      solve() {
        model.run();
        const { colValue, rowDual } = model.getSolution();
        const taken = [...columns.keys()].filter((index) => colValue[index] > 0);
        return {
          value: -model.getObjectiveValue(),
          prices: Float64Array.from(rowDual, (dual) => -dual),
          basis: taken.map((index) => columns[index]),
          amounts: Float64Array.from(taken, (index) => colValue[index]),
        };
      },
      dispose: () => model.dispose(),
    };
  };
}
