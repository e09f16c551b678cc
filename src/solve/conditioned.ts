// A run under conditions. Most engines know nothing of them, so they work on the relaxation that drops them.
import { hasConditions, withoutConditions } from "../core/constraints.js";
import { countProfiles } from "../core/enumeration.js";
import { asRelaxation } from "../proof/relaxation-rule.js";
import type { EngineName, Task } from "./engine.js";
import { CheckedLedger } from "./run/ledger.js";
import { supervise } from "./run/supervisor.js";
import type { Standing } from "./run/threaded-run.js";

const KNOW_CONDITIONS: readonly EngineName[] = ["brute", "split"];
const FEW_PROFILES = 1e5;

export const superviseUnderConditions: typeof supervise = async (task, supervision) => {
  const { problem, limits } = task;
  const { engine, onStanding } = supervision;
  if (!hasConditions(limits) || KNOW_CONDITIONS.includes(engine)) return supervise(task, supervision);
  if (engine === "auto" && countProfiles(problem, limits) <= FEW_PROFILES)
    return supervise(task, { ...supervision, engine: "brute" });

  const ledger = new CheckedLedger(task);
  const admitted = ({ best, proved, tally }: Standing): Standing => {
    ledger.offer(best.profile);
    return { best: ledger.best, proved: { ...proved, proof: asRelaxation(proved.proof) }, tally };
  };
  const relaxed: Task = { ...task, limits: withoutConditions(problem, limits) };
  const outcome = await supervise(relaxed, {
    ...supervision,
    onStanding: onStanding && ((standing) => onStanding(admitted(standing))),
  });
  return { ...outcome, ...admitted(outcome) };
};
