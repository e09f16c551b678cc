import { RESTRICTION_KEYS, type Restrictions, readRestrictions } from "../core/conditions.js";
import { coarsestProfile } from "../core/constraints.js";
import { Instance, type InstanceInput, nameParts } from "../core/instance.js";
import { warnOfUnused } from "../core/option-keys.js";
import { listParts, refine } from "../core/partition.js";
import { restrict } from "../core/restricted.js";
import { readQuestion } from "../sat/conditions.js";
import type { Formula, Literal } from "../sat/formula.js";
import { MergeEncoding } from "../sat/merge-encoding.js";
import { SignalEncoding } from "../sat/signal-encoding.js";
import { instanceLegend, quoted } from "./legend.js";

const PREAMBLE = [
  "A merge question from dsp-exact: satisfiable exactly when some reports meet every condition.",
  "A block is named by its first item. Variables that are not listed count the speakers.",
  "To read a model: a mediator whose 'speaks' variable is false stays silent. Otherwise, if it has",
  "'signal' variables, each block gets its lowest true signal; if it has none, the mediator merges just",
  "what the 'together' conditions force. Blocks that no variable names may join any signal.",
];

/** The question as a DIMACS CNF file, which is satisfiable exactly when `feasible` says yes. */
export function exportCnf(input: InstanceInput, question: Restrictions = {}): string {
  warnOfUnused("exportCnf", question, RESTRICTION_KEYS);
  const instance = Instance.from(input);
  const restrictions = readRestrictions(question);
  const { ranges, public: known, minShare } = restrictions;
  return ranges || known || minShare ? signalsCnf(instance, restrictions) : mergesCnf(instance, restrictions);
}

function mergesCnf(instance: Instance, question: Restrictions): string {
  const { conditions, limits } = readQuestion(instance, question);
  const knowledge = instance.mediators.map(({ blocks }) => blocks);
  const encoding = new MergeEncoding(knowledge, conditions);
  const { formula, selectors } = encoding;
  encoding.addLimits(limits);
  for (const selector of selectors) formula.add([selector]);

  const meanings: string[] = [];
  const define = (variable: Literal, ...words: (string | number)[]): void => {
    meanings[variable] = `variable ${variable}: ${words.join(" ")}`;
  };
  conditions.forEach(({ kind, pair }, index) =>
    define(selectors[index], kind, ...pair.map((item) => quoted(instance.items[item]))),
  );
  encoding.reports.forEach(({ merges, signals, speaks }, index) => {
    const mediator = quoted(instance.mediators[index].name);
    const blocks = nameParts(instance, knowledge[index]).map(([item]) => quoted(item));
    for (const [first, second, merged] of merges.edges)
      define(merged, "merges", mediator, blocks[first], blocks[second]);
    for (const [block, choices] of signals) {
      choices.forEach((choice, signal) => define(choice, "signal", mediator, blocks[block], signal + 1));
    }
    if (speaks !== undefined) define(speaks, "speaks", mediator);
  });
  return dimacs([...PREAMBLE, `limits: ${JSON.stringify(limits)}`, ...meanings.filter(Boolean)], formula);
}

function signalsCnf(instance: Instance, restrictions: Restrictions): string {
  const restricted = restrict(instance, restrictions);
  const { problem, constraints } = restricted;
  const { minShare } = constraints;
  const cells = refine(problem.weights.length, coarsestProfile(problem, constraints));
  const encoding = new SignalEncoding(problem.knowledge, cells, constraints, constraints.public ?? []);
  minShare?.masses.forEach(
    (mass, atom) => mass > 0n && mass < minShare.least && encoding.requireMass(atom, minShare),
  );
  const meanings = problem.knowledge.flatMap((blocks, mediator) =>
    listParts(blocks).flatMap(([atom], block) =>
      encoding
        .signalsOf(mediator, atom)
        .map(
          (literal, signal) =>
            `variable ${literal}: mediator ${mediator + 1} gives block ${block + 1} signal ${signal + 1}`,
        ),
    ),
  );
  const comments = [
    PREAMBLE[0],
    "A public mediator reports all that it knows. Variables that are not listed are auxiliary.",
    `limits and conditions: ${quoted(restrictions)}`,
    ...instanceLegend({ instance, restrictions, ...restricted }),
    ...meanings,
  ];
  return dimacs(comments, encoding.formula);
}

function dimacs(comments: readonly string[], formula: Formula): string {
  return [
    ...comments.map((comment) => `c ${comment}\n`),
    `p cnf ${formula.variables} ${formula.clauses.length}\n`,
    ...formula.clauses.map((clause) => `${clause.join(" ")} 0\n`),
  ].join("");
}
