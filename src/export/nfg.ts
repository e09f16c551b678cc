// The Shapley game in the strategic-form format of Gambit, as a list of exact payoffs.
import { InputError, at } from "../core/errors.js";
import { Instance, type InstanceInput, nameParts } from "../core/instance.js";
import { allPartitions, countPartitions, countParts, listParts, refine } from "../core/partition.js";
import { Rational } from "../core/rational.js";
import { sumBids } from "../core/revenue.js";
import { requireAtMost } from "../core/size-limits.js";
import { scaledWeights } from "../core/weights.js";
import { warnOfUnused } from "../core/option-keys.js";
import { GAME_LIMITS } from "../studies/game/limits.js";
import { GameTable } from "../studies/game/table.js";

/** Gambit rejects some white space in labels and misreads backslashes, so these are written as in a URL. */
function encode(name: string): string {
  return name.replace(/[^ -~]+|["%\\]|^ | $| (?= )/g, (text) =>
    Buffer.from(text).toString("hex").toUpperCase().replace(/../g, "%$&"),
  );
}

function strategyLabels(blockCount: number): string[] {
  return Array.from(allPartitions(blockCount), (groups) => {
    const signals = listParts(groups).map((blocks) => blocks.map((block) => block + 1).join(","));
    return `"${signals.join("|")}"`;
  });
}

function legend(instance: Instance): string[] {
  return instance.mediators.flatMap(({ name, blocks }) => [
    `Blocks of ${encode(name)}:`,
    ...nameParts(instance, blocks).map((items, block) => `  ${block + 1}: ${items.map(encode).join(", ")}`),
  ]);
}

/** Unlike the solver's atoms, these keep the items of no weight: their blocks are strategies all the same. */
function tabulate(instance: Instance): GameTable {
  const { weights } = scaledWeights(instance);
  const known = instance.mediators.map(({ blocks }) => blocks);
  const atoms = listParts(refine(weights.length, known));
  return new GameTable({
    weights: atoms.map((items) => sumBids(weights, items)),
    bidderCount: instance.bidders.length,
    knowledge: known.map((blocks) => Int32Array.from(atoms, ([item]) => blocks[item])),
  });
}

function payoffLines(instance: Instance): string[] {
  const table = tabulate(instance);
  const unit = scaledWeights(instance).unit.dividedBy(Rational.of(table.scale));
  let characters = 0;
  return Array.from({ length: table.profileCount }, (_, index) => {
    const line = instance.mediators
      .map((_, mediator) => unit.times(Rational.of(table.payment(index, mediator))))
      .join(" ");
    at("the game is too large for an nfg file", () =>
      requireAtMost((characters += line.length), GAME_LIMITS.nfgCharacters, "characters or more"),
    );
    return line;
  });
}

/** The text of a Gambit `.nfg` file: a player for each mediator, and a strategy for each of its reports. */
export function exportNfg(input: InstanceInput): string {
  warnOfUnused("exportNfg", arguments[1], {});
  const instance = Instance.from(input);
  const blockCounts = instance.mediators.map(({ blocks }) => countParts(blocks));
  if (blockCounts.length === 0) throw new InputError("an nfg file needs a player, but there is no mediator");
  const payoffs = blockCounts.reduce((count, blocks) => count * countPartitions(blocks), blockCounts.length);
  if (payoffs > GAME_LIMITS.nfgPayoffs) {
    const shown = payoffs < Infinity ? `about ${payoffs.toExponential(1)}` : "more than 1e+308";
    throw new InputError(
      `the game is too large for an nfg file: it has ${shown} payoffs (profiles times mediators), ` +
        `but the limit is ${GAME_LIMITS.nfgPayoffs.toLocaleString("en-US")}`,
    );
  }
  const players = instance.mediators.map(({ name }) => `"${encode(name)}"`);
  return [
    `NFG 1 R "${encode(instance.name ?? "Shapley game")}" { ${players.join(" ")} }`,
    "{",
    ...blockCounts.map((blocks) => `{ ${strategyLabels(blocks).join(" ")} }`),
    "}",
    '"Payoffs are Shapley payments. A strategy such as 1,3|2 merges blocks 1 and 3; the first is silence.',
    `${legend(instance).join("\n")}"`,
    "",
    ...payoffLines(instance),
    "",
  ].join("\n");
}
