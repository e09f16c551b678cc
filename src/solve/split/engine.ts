// The engine "split": a search over the splits of all mediators at once. Its reach depends on the number of atoms,
// and hardly on what the mediators know.
import { splitRefusal } from "../../proof/split/rule.js";
import type { Engine } from "../engine-definition.js";
import { pieces } from "./pieces.js";
import { guessWork } from "./planner.js";
import { Restarts } from "./restarts.js";

export const engine: Engine = {
  refusal: splitRefusal,
  suits: () => true,
  expectedWork: guessWork,
  pieces,
  open: ({ task, ledger }) => ({ heuristics: { restarts: new Restarts(task, ledger) } }),
};
