import { browser } from "./browser.js";
import { node } from "./node.js";
import type { Platform } from "./platform.js";

export type { Thread, ThreadLimits } from "./platform.js";

const isNode = typeof globalThis.process?.getBuiltinModule === "function";
export const platform: Platform = isNode ? node : browser;
