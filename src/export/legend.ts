// The comments of a model file. Users' names appear nowhere else in it.
import { type Restrictions, conditionsEntry } from "../core/conditions.js";
import type { Instance } from "../core/instance.js";
import { listParts } from "../core/partition.js";
import { readLimits } from "../core/profile.js";
import type { Restricted } from "../core/restricted.js";
import type { FormulationName } from "../model/formulations.js";
import { informedMediators } from "../model/merges.js";
import type { Meaning, Program, Slot } from "../model/program.js";

/** What a model file is written from. */
export interface Subject extends Restricted {
  readonly instance: Instance;
  readonly restrictions: Restrictions;
  readonly formulation: FormulationName;
}

/** With its mark, a comment then fits the 80 columns of an MPS card. */
const WIDTH = 76;
const LETTERS = {
  part: "x",
  put: "x",
  member: "x",
  top: "t",
  merge: "m",
  signal: "y",
  first: "f",
  speaks: "s",
  used: "u",
  price: "z",
};

export function variableNames({ variables }: Program): string[] {
  return variables.map(({ role }, index) => `${LETTERS[role]}${index}`);
}

/** JSON in printable ASCII and without "=", so that no name can end a comment or pass for the scale. */
export function quoted(value: unknown): string {
  return JSON.stringify(value).replace(
    /[^ -<>-~]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Breaks at spaces where it can, as readers have limits on the length of a line. Later lines are indented. */
export function wrap(text: string): string[] {
  const lines: string[] = [];
  for (let start = 0; start < text.length;) {
    const indent = start > 0 ? "  " : "";
    const room = WIDTH - indent.length;
    const space = start + room < text.length ? text.slice(start, start + room + 1).lastIndexOf(" ") : -1;
    lines.push(indent + text.slice(start, start + (space > 0 ? space : room)));
    start += space > 0 ? space + 1 : room;
  }
  return lines;
}

const counted = (indices: readonly number[]): string => indices.map((index) => index + 1).join(" ");

export function heading({ instance, restrictions, formulation }: Subject): string[] {
  const { conditions } = conditionsEntry(restrictions);
  const name = instance.name === undefined ? "an instance" : quoted(instance.name);
  return [
    `dsp-exact: ${name} in the ${formulation} formulation`,
    `limits: ${JSON.stringify(readLimits(restrictions))}`,
    ...(conditions ? [`conditions: ${quoted(conditions)}`] : []),
  ].flatMap(wrap);
}

/** Says what the numbers of atoms, bidders, mediators and blocks stand for. All count from 1. */
export function instanceLegend({
  instance,
  restrictions,
  problem,
  itemsOfAtom,
}: Omit<Subject, "formulation">): string[] {
  return [
    "An atom is a set of items that no mediator separates. Items that no bidder values are left out.",
    ...(conditionsEntry(restrictions).conditions
      ? ["Those that a condition needs are kept, and blocks that must stay together are merged."]
      : []),
    ...itemsOfAtom.map(
      (items, atom) => `atom ${atom + 1}: ${items.map((item) => quoted(instance.items[item])).join(" ")}`,
    ),
    ...instance.bidders.map((name, bidder) => `bidder ${bidder + 1}: ${quoted(name)}`),
    ...informedMediators(problem.knowledge).flatMap(({ mediator, blocks }) => [
      `mediator ${mediator + 1}: ${quoted(instance.mediators[mediator].name)}`,
      ...listParts(blocks).map(
        (atoms, block) => `mediator ${mediator + 1}, block ${block + 1}: atoms ${counted(atoms)}`,
      ),
    ]),
  ].flatMap(wrap);
}

export function variableLegend(program: Program): string[] {
  return variableNames(program).flatMap((name, index) =>
    wrap(`${name}: ${explain(program.variables[index])}`),
  );
}

function explain(meaning: Meaning): string {
  switch (meaning.role) {
    case "part":
      return `atoms ${counted(meaning.atoms)} form a part`;
    case "merge":
      return `mediator ${meaning.mediator + 1} merges blocks ${counted(meaning.blocks)}`;
    case "signal":
      return `mediator ${meaning.mediator + 1} has a signal for blocks ${counted(meaning.blocks)}`;
    case "first":
      return `mediator ${meaning.mediator + 1} may start a signal at block ${meaning.block + 1}`;
    case "speaks":
      return `mediator ${meaning.mediator + 1} may speak`;
    case "put":
      return `atom ${meaning.atom + 1} is in ${explainSlot(meaning.slot)}`;
    case "used":
      return `${explainSlot(meaning.slot)} may hold atoms`;
    case "member":
      return `atom ${meaning.atom + 1} is in a part whose first atom is ${meaning.first + 1}`;
    case "top":
      return `bidder ${meaning.bidder + 1} is one of the two who set the price of the part whose first atom is ${meaning.first + 1}`;
    case "price":
      return `the price of ${"slot" in meaning ? explainSlot(meaning.slot) : `the part whose first atom is ${meaning.first + 1}`}`;
  }
}

function explainSlot({ mediator, bidders }: Slot): string {
  return `${mediator === undefined ? "the open" : `mediator ${mediator + 1}'s`} slot of bidders ${counted(bidders)}`;
}
