export { type ImportResult, importTable } from "./import-table.js";
export type { ImportOptions } from "./options.js";
export type { ImportSummary, SkipReason, SkippedRows } from "./summary.js";
