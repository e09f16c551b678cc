// The plain reference: evaluate every profile in exact arithmetic.
import { allProfiles, countProfiles } from "../core/enumeration.js";
import { MAX_ENUMERATED_PROFILES } from "../proof/enumeration-rule.js";
import type { Engine } from "./engine.js";

export const engine: Engine = {
  refusal({ problem, limits }) {
    const count = countProfiles(problem, limits);
    if (count <= MAX_ENUMERATED_PROFILES) return undefined;
    const shown = count < Infinity ? `about ${count.toExponential(1)}` : "more than 1e+308";
    return `there are ${shown} profiles, and it enumerates at most ${MAX_ENUMERATED_PROFILES.toExponential()}`;
  },

  run({ problem, limits }, ledger) {
    for (const profile of allProfiles(problem, limits)) {
      if (ledger.shouldStop()) return;
      ledger.offer(profile);
    }
    ledger.prove(ledger.best.value, { rule: "enumeration" });
  },
};
