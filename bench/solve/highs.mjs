// Prints the optimum of an MPS export, negated, by the WebAssembly build of HiGHS. Given a time limit, it
// prints the solver's log instead. Usage: node highs.mjs MODEL [SECONDS]
import { readFileSync } from "node:fs";
import loadHighs from "highs";

const [path, seconds] = process.argv.slice(2);
const highs = await loadHighs(seconds ? { print: console.log } : undefined);
highs.withModel({ format: "mps", data: readFileSync(path, "utf8") }, (model) => {
  model.options.set({ output_flag: Boolean(seconds), mip_rel_gap: 0 });
  if (seconds) model.options.set({ time_limit: Number(seconds) });
  if (model.run().modelStatus === highs.constants.modelStatus.optimal && !seconds)
    console.log(String(-model.getObjectiveValue()));
});
