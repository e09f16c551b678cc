export { type ReportPage, type ReportPageOptions, type UnsolvedPage, reportPage } from "./page.js";
