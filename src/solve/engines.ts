import { engine as blend } from "./blend/engine.js";
import { engine as brute } from "./brute.js";
import { engine as couple } from "./couple/engine.js";
import type { Engine } from "./engine-definition.js";
import type { SingleEngine } from "./engine.js";
import { engine as ilp } from "./ilp/engine.js";
import { engine as intervals } from "./intervals/engine.js";
import { engine as anneal } from "./local/engine.js";
import { engine as price } from "./price/engine.js";
import { engine as search } from "./search/engine.js";
import { engine as split } from "./split/engine.js";

/** Of engines that expect the same work, the earlier leads. */
export const ENGINES: Readonly<Record<SingleEngine, Engine>> = {
  search,
  price,
  split,
  couple,
  blend,
  intervals,
  ilp,
  brute,
  anneal,
};
