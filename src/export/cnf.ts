import { Instance, type InstanceInput, nameParts } from "../core/instance.js";
import { LIMIT_KEYS, warnOfUnused } from "../core/option-keys.js";
import { type MergeQuestion, readQuestion } from "../sat/conditions.js";
import type { Literal } from "../sat/formula.js";
import { MergeEncoding } from "../sat/merge-encoding.js";

const PREAMBLE = [
  "A merge question from dsp-exact: satisfiable exactly when some reports meet every condition.",
  "A block is named by its first item. Variables that are not listed count the speakers.",
  "To read a model: a mediator whose 'speaks' variable is false stays silent. Otherwise, if it has",
  "'signal' variables, each block gets its lowest true signal; if it has none, the mediator merges just",
  "what the 'together' conditions force. Blocks that no variable names may join any signal.",
];

/** JSON in printable ASCII, so that no name can end a comment or upset a reader. */
function asciiJson(name: string): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(name).replace(/[^ -~]/g, escape);
}

/** The question as a DIMACS CNF file, which is satisfiable exactly when `feasible` says yes. */
export function exportCnf(input: InstanceInput, question: MergeQuestion = {}): string {
  warnOfUnused("exportCnf", question, { ...LIMIT_KEYS, together: true, apart: true });
  const instance = Instance.from(input);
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
    define(selectors[index], kind, ...pair.map((item) => asciiJson(instance.items[item]))),
  );
  encoding.reports.forEach(({ merges, signals, speaks }, index) => {
    const mediator = asciiJson(instance.mediators[index].name);
    const blocks = nameParts(instance, knowledge[index]).map(([item]) => asciiJson(item));
    for (const [first, second, merged] of merges.edges)
      define(merged, "merges", mediator, blocks[first], blocks[second]);
    for (const [block, choices] of signals) {
      choices.forEach((choice, signal) => define(choice, "signal", mediator, blocks[block], signal + 1));
    }
    if (speaks !== undefined) define(speaks, "speaks", mediator);
  });
  const comments = [...PREAMBLE, `limits: ${JSON.stringify(limits)}`, ...meanings.filter(Boolean)];
  return [
    ...comments.map((comment) => `c ${comment}\n`),
    `p cnf ${formula.variables} ${formula.clauses.length}\n`,
    ...formula.clauses.map((clause) => `${clause.join(" ")} 0\n`),
  ].join("");
}
