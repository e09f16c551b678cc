import { ThreadScript } from "../../core/thread-script.js";
import type { FromHelper, FromScheduler, ToHelper, ToScheduler } from "./messages.js";

const LIMITS = { maxOldGenerationSizeMb: 1536, maxYoungGenerationSizeMb: 96, stackSizeMb: 32 };
const script = new ThreadScript("engine-thread", () => import("#embedded/engine-thread"), LIMITS);

/** One script plays both parts, so that a bundle holds the engines only once more. */
export const SCHEDULER_SCRIPT = script as ThreadScript<ToScheduler, FromScheduler>;
export const HELPER_SCRIPT = script as ThreadScript<ToHelper, FromHelper>;
