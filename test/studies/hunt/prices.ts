// The three prices, from the definitions.
import { ratio } from "../../../src/core/rational.js";
import { naiveOptimum } from "../../support/oracle.js";
import { exact, signallingGame } from "../game/definitions.js";

export function truePrice(target, data) {
  const optimum = exact(naiveOptimum(data));
  if (target === "distribution")
    return ratio(exact(naiveOptimum({ ...data, mediators: [{ expert: data.items }] })), optimum).toString();
  const { equilibria, value } = signallingGame(data);
  const revenues = equilibria()
    .map(value)
    .sort((a, b) => a.compare(b));
  return ratio(optimum, revenues.at(target === "anarchy" ? 0 : -1)).toString();
}
