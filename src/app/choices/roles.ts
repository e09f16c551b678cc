// The role of each column: what the person chose, and for the rest what is beyond doubt.
import { quote } from "../../core/errors.js";
import type { ImportOptions } from "../../formats/tables/options.js";
import { type Sample, kindByNumbers, numbersIn, wordsIn } from "./evidence.js";
import { type AmountKind, type Candidates, type Guess, guessKind } from "./guess.js";

/** The weight of a table in which each row counts once. No column has this name, as headers are trimmed. */
export const NO_WEIGHT = " ";

export interface Roles {
  readonly bidder?: string;
  readonly amount?: string;
  readonly kind?: AmountKind;
  readonly weight?: string;
  readonly attributes?: readonly string[];
  /** In place of the bidder and the amount, where each bidder has a column. */
  readonly bidderColumns?: readonly string[];
}

export type SingleRole = "bidder" | "amount" | "weight";
const SINGLE_ROLES: readonly SingleRole[] = ["bidder", "amount", "weight"];

export interface Question {
  readonly text: string;
  /** The likely answers, each with the choice that it makes. */
  readonly answers: readonly (readonly [label: string, choice: Roles])[];
}

interface Table {
  readonly columns: readonly Sample[];
  readonly guess: Guess;
}

const MOST_ANSWERS = 6;

const sampleOf = ({ columns }: Table, wanted: string | undefined): Sample | undefined =>
  columns.find(({ name }) => name === wanted);

/** A choice always stands. A guess fills a role that has none, unless its column is taken. */
export function completeRoles(table: Table, chosen: Roles): Roles {
  const { guess } = table;
  const taken = [...SINGLE_ROLES.map((role) => chosen[role]), ...(chosen.attributes ?? [])];
  const [bidder, amount, named] = SINGLE_ROLES.map(
    (role) => chosen[role] ?? (taken.includes(guess[role].sure) ? undefined : guess[role].sure),
  );
  const attributes = (chosen.attributes ?? guess.attributes).filter(
    (name) => ![bidder, amount, named].includes(name),
  );
  const isFree = (name: string): boolean => ![bidder, amount, ...attributes].includes(name);
  const weight = named ?? (guess.weight.likely.some(isFree) ? undefined : NO_WEIGHT);
  const sample = sampleOf(table, amount);
  const kind =
    chosen.kind ?? (sample && weight !== undefined ? guessKind(sample, sampleOf(table, weight)) : undefined);
  return { bidder, amount, kind, weight, attributes };
}

/** The same for a table in which each bidder has a column. Every label then describes the visitor. */
export function completeWideRoles({ columns, guess }: Table, chosen: Roles): Roles {
  const weight = chosen.weight ?? guess.weight.sure ?? NO_WEIGHT;
  const bidderColumns = (chosen.bidderColumns ?? guess.bidderColumns).filter(
    (name) => name !== weight && (chosen.bidderColumns ?? !chosen.attributes?.includes(name)),
  );
  const labels = columns.filter((column) => column.name !== guess.date && numbersIn(column).length === 0);
  const attributes = (chosen.attributes ?? labels.map(({ name }) => name)).filter(
    (name) => name !== weight && !bidderColumns.includes(name),
  );
  return { weight, attributes, bidderColumns };
}

/** The choices that still make sense once the file is split anew. A new encoding only changes the names. */
export function carryOver(chosen: Roles, before: readonly Sample[], after: readonly Sample[]): Roles {
  const isAligned = before.length === after.length && after.some(({ name }, at) => name === before[at].name);
  const renamed = (old: string | undefined): string | undefined => {
    if (old === NO_WEIGHT || after.some(({ name }) => name === old)) return old;
    const position = before.findIndex(({ name }) => name === old);
    const isHeaderless = [before, after].some((columns) => columns.every(({ name }) => name.startsWith("#")));
    const successor = after[position]?.name as string | undefined;
    const isNew = before.every(({ name }) => name !== successor);
    return isNew && (isAligned || (isHeaderless && before.length === after.length)) ? successor : undefined;
  };
  const [bidder, amount, weight] = SINGLE_ROLES.map((role) => renamed(chosen[role]));
  const [attributes, bidderColumns] = [chosen.attributes, chosen.bidderColumns].map((names) => {
    const kept = names?.flatMap((name) => renamed(name) ?? []);
    return kept?.length ? kept : undefined;
  });
  const kind = amount === undefined && chosen.amount !== undefined ? undefined : chosen.kind;
  return { bidder, amount, weight, kind, attributes, bidderColumns };
}

/** What must be settled before the table can be read. */
export function openQuestions(table: Table, roles: Roles): Question[] {
  const { bidder, amount, kind, weight, attributes = [], bidderColumns } = roles;
  const titleOf = (name: string | undefined): string => sampleOf(table, name)?.title ?? "";
  const answersFor = (role: SingleRole, { likely }: Candidates): Question["answers"] =>
    likely
      .filter((name) => ![bidder, amount, weight, ...attributes].includes(name))
      .slice(0, MOST_ANSWERS)
      .map((name) => [titleOf(name), { [role]: name }]);
  const clashes = SINGLE_ROLES.flatMap((role, index) =>
    SINGLE_ROLES.slice(index + 1)
      .filter((other) => roles[role] !== undefined && roles[role] === roles[other])
      .map(
        (other) => `${quote(titleOf(roles[role]))} cannot be both the ${role} and the ${other}. Change one.`,
      ),
  );
  // Word by word, such a column could be declared to stand for no value, which would leave nothing.
  const wordy = (["amount", "weight"] as const).flatMap((role) => {
    const sample = sampleOf(table, roles[role]);
    if (!sample || numbersIn(sample).length > 0 || wordsIn(sample).size < 2) return [];
    const [example] = wordsIn(sample);
    return `The ${role} must be a number, but ${quote(sample.title)} holds text such as ${quote(example)}. Choose another column.`;
  });
  const questions: (Question | false)[] = [
    ...[...clashes, ...wordy].map((text) => ({ text, answers: [] })),
    bidderColumns?.length === 0 && { text: "Tick the columns of the bidders.", answers: [] },
    !bidderColumns &&
      bidder === undefined && {
        text: "Which column names the bidder?",
        answers: answersFor("bidder", table.guess.bidder),
      },
    !bidderColumns &&
      amount === undefined && {
        text: "Which column holds the amount that bidders pay or bid?",
        answers: answersFor("amount", table.guess.amount),
      },
    weight === undefined && {
      text: "Which column holds the weight, the number of impressions or auctions behind a row?",
      answers: [...answersFor("weight", table.guess.weight), ["None", { weight: NO_WEIGHT }]],
    },
    amount !== undefined &&
      weight !== undefined &&
      kind === undefined && {
        text: `Is ${quote(titleOf(amount))} a total for the whole row, or a price?`,
        answers: [
          ["A total", { kind: "total" }],
          ["A price", { kind: "value" }],
        ],
      },
    attributes.length === 0 && { text: "Tick at least one attribute.", answers: [] },
  ];
  return questions.filter((question) => question !== false);
}

/** A warning if the numbers speak against the kind of amount, which may still be right. */
export function doubtOfKind(table: Table, { amount, weight, kind }: Roles): Question | undefined {
  const [amounts, weights] = [sampleOf(table, amount), sampleOf(table, weight)];
  if (!amounts || !weights) return undefined;
  const likely = kindByNumbers(amounts, weights) ?? guessKind(amounts, weights);
  if (!likely || likely === kind) return undefined;
  const [word, other] = likely === "total" ? ["total", "price"] : ["price", "total"];
  return {
    text: `${quote(amounts.title)} is read as a ${other}, but it looks like a ${word}.`,
    answers: [[`Read it as a ${word}`, { kind: likely }]],
  };
}

export function columnOptions(roles: Roles): ImportOptions {
  const { bidder, bidderColumns, attributes, amount, kind = "value", weight } = roles;
  return {
    bidder,
    bidderColumns,
    attributes,
    [kind]: amount,
    weight: weight === NO_WEIGHT ? undefined : weight,
  };
}
