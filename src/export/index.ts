export type { FormulationName } from "../model/formulations.js";
export { type ExportFormat, type ExportOptions, type Exported, exportInstance } from "./export.js";
export { exportCnf } from "./cnf.js";
export { exportNfg } from "./nfg.js";
