export { type HuntResult, hunt } from "./hunt.js";
export type { HuntOptions } from "./options.js";
export type { HuntTarget } from "./targets.js";
