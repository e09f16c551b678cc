// Prints the optimal revenue by glpk.js, which reads no files and so is handed the formulation itself.
import loadGlpk from "glpk.js/node";
import { atomsOf } from "../../dist/core/problem.js";
import { fromUnits } from "../../dist/core/weights.js";
import { readInstance } from "../../dist/formats/instance-file.js";
import { FORMULATIONS } from "../../dist/model/formulations.js";

const [file, formulation] = process.argv.slice(2);
const instance = await readInstance(file);
const { variables, rows } = FORMULATIONS[formulation].build(atomsOf(instance).problem, {});
const glpk = await loadGlpk();
const columns = variables.map((variable, index) => ({ ...variable, name: String(index) }));
const isPrice = (column) => variables[column].role === "price";
// Exact weights may pass the range of a double, so gains and prices count in revenue.
const inRevenue = (units) => fromUnits(instance, units).toNumber();
const model = {
  name: formulation,
  objective: {
    name: "revenue",
    direction: glpk.GLP_MAX,
    vars: columns.map(({ name, gain }, column) => ({
      name,
      coef: (isPrice(column) ? Number : inRevenue)(gain),
    })),
  },
  subjectTo: rows.map((row, index) => {
    const amount = row.variables.some(isPrice) ? inRevenue : Number;
    return {
      name: String(index),
      vars: row.variables.map((column, place) => ({
        name: String(column),
        coef: (isPrice(column) ? Number : amount)(row.coefficients[place]),
      })),
      bnds: { type: row.equal ? glpk.GLP_FX : glpk.GLP_UP, lb: amount(row.limit), ub: amount(row.limit) },
    };
  }),
  binaries: columns.filter(({ role }) => role !== "price").map(({ name }) => name),
};
const { status, z } = glpk.solve(model, { presol: true, msglev: glpk.GLP_MSG_OFF }).result;
if (status === glpk.GLP_OPT) console.log(String(z));
