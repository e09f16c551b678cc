import type { ThreadLimits } from "../../core/platform/index.js";

export const THREAD_LIMITS: ThreadLimits = {
  maxOldGenerationSizeMb: 1536,
  maxYoungGenerationSizeMb: 96,
  stackSizeMb: 32,
};
