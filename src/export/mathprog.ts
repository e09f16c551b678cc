// Data for the GNU MathProg models under models/.
import { atomsOf } from "../core/problem.js";
import { listBundles } from "../model/bundle.js";
import { informedMediators } from "../model/merges.js";
import { range } from "../model/program.js";
import { type Subject, instanceLegend } from "./legend.js";
import { preamble } from "./linear-files.js";
import type { Scaling } from "./scaling.js";

export function writeMathProg(subject: Subject, scaling: Scaling): string {
  const { instance, limits, formulation } = subject;
  const { problem } = atomsOf(instance);
  const { weights, bidderCount } = problem;
  const informed = informedMediators(problem.knowledge);
  const mediators = informed.map(({ mediator }) => mediator + 1);
  const bidders = range(bidderCount).map((bidder) => bidder + 1);
  const bundles = formulation === "bundle" ? (listBundles(problem) ?? []) : undefined;
  // Capping a weight at the most that a part can earn changes no second price.
  const written = (weight: bigint): string =>
    scaling.gain(weight < scaling.ceiling ? weight : scaling.ceiling);
  const reading = `Data for models/${formulation}.mod. The model's optimum, divided by the scale, is the optimal revenue.`;
  return [
    ...[...preamble(subject, scaling, reading), ...instanceLegend(instance)].map((comment) => `# ${comment}`),
    "data;",
    `param scale := ${scaling.scale};`,
    `param atoms := ${weights.length};`,
    `param bidders := ${bidderCount};`,
    `set MEDIATORS := ${mediators.join(" ")};`,
    ...Object.entries(limits).map(([name, limit]) => `param ${name} := ${limit};`),
    ...table(
      "weight",
      bidders,
      weights.map((row) => row.map(written)),
    ),
    ...table(
      "block",
      mediators,
      weights.map((_, atom) => informed.map(({ blocks }) => blocks[atom] + 1)),
    ),
    ...(bundles ? [`param bundles := ${bundles.length};`] : []),
    ...(bundles ?? []).map(
      (atoms, bundle) => `set HOLDS[${bundle + 1}] := ${atoms.map((atom) => atom + 1).join(" ")};`,
    ),
    "end;\n",
  ].join("\n");
}

/** A row for each atom. */
function table(name: string, columns: number[], rows: (number | string)[][]): string[] {
  if (rows.length === 0 || columns.length === 0) return [];
  return [
    `param ${name} : ${columns.join(" ")} :=`,
    ...rows.map((row, atom) => `  ${atom + 1}  ${row.join(" ")}`),
    ";",
  ];
}
