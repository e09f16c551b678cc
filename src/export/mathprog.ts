// Data for the GNU MathProg models under models/.
import { readLimits } from "../core/profile.js";
import { listBundles } from "../model/bundle.js";
import { informedMediators, orderOfBlocks } from "../model/merges.js";
import { range } from "../model/program.js";
import { type Subject, instanceLegend } from "./legend.js";
import { preamble } from "./linear-files.js";
import type { Scaling } from "./scaling.js";

export function writeMathProg(subject: Subject, scaling: Scaling): string {
  const { problem, constraints, formulation } = subject;
  const { weights, bidderCount } = problem;
  const informed = informedMediators(problem.knowledge);
  const mediators = informed.map(({ mediator }) => mediator + 1);
  const bidders = range(bidderCount).map((bidder) => bidder + 1);
  const bundles = formulation === "bundle" ? (listBundles(problem, constraints) ?? []) : undefined;
  // Capping a weight at the most that a part can earn changes no second price.
  const written = (weight: bigint): string =>
    scaling.gain(weight < scaling.ceiling ? weight : scaling.ceiling);
  const reading = `Data for models/${formulation}.mod. The model's optimum, divided by the scale, is the optimal revenue.`;
  return [
    ...[...preamble(subject, scaling, reading), ...instanceLegend(subject)].map((comment) => `# ${comment}`),
    "data;",
    `param scale := ${scaling.scale};`,
    `param atoms := ${weights.length};`,
    `param bidders := ${bidderCount};`,
    `set MEDIATORS := ${mediators.join(" ")};`,
    ...Object.entries(readLimits(constraints)).map(([name, limit]) => `param ${name} := ${limit};`),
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
    ...conditionData(subject, mediators),
    ...(bundles ? [`param bundles := ${bundles.length};`] : []),
    ...(bundles ?? []).map(
      (atoms, bundle) => `set HOLDS[${bundle + 1}] := ${atoms.map((atom) => atom + 1).join(" ")};`,
    ),
    "end;\n",
  ].join("\n");
}

/** `mediators` are those that the model knows, counted from 1. */
function conditionData(
  { problem, constraints, formulation }: Subject,
  mediators: readonly number[],
): string[] {
  const { apart, minShare } = constraints;
  const known = constraints.public
    ?.map((mediator) => mediator + 1)
    .filter((mediator) => mediators.includes(mediator));
  const ordered = informedMediators(problem.knowledge).flatMap((informed) => {
    const order = orderOfBlocks(informed, constraints);
    return order ? [{ mediator: informed.mediator + 1, order }] : [];
  });
  const pairs = [...new Set(apart?.map(([one, other]) => `(${one + 1},${other + 1})`))];
  const places = ordered.flatMap(({ mediator, order }) =>
    order.map((block, place) => `  ${mediator} ${block + 1} ${place + 1}`),
  );
  return [
    ...(known ? [`set PUBLIC := ${known.join(" ")};`] : []),
    ...(apart ? [`set APART := ${pairs.join(" ")};`] : []),
    ...(ordered.length > 0
      ? [
          `set RANGES := ${ordered.map(({ mediator }) => mediator).join(" ")};`,
          "param position :=",
          ...places,
          ";",
        ]
      : []),
    // The bundles that are too small are not listed.
    ...(minShare && formulation === "compact"
      ? [
          `param leastMass := ${minShare.least};`,
          "param mass :=",
          ...minShare.masses.map((mass, atom) => `  ${atom + 1} ${mass}`),
          ";",
        ]
      : []),
  ];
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
