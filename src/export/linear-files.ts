// The two file formats that every integer programming solver reads: CPLEX LP and MPS.
import { FORMULATIONS } from "../model/formulations.js";
import { type Subject, heading, instanceLegend, variableLegend, variableNames, wrap } from "./legend.js";
import type { Scaling } from "./scaling.js";

/** A program with its numbers as text. */
interface Written {
  readonly legend: readonly string[];
  /** A column without `upper` is binary. */
  readonly columns: readonly { name: string; gain: string; upper?: string }[];
  readonly rows: readonly {
    kind: string;
    entries: readonly { column: number; value: string }[];
    equal: boolean;
    limit: string;
  }[];
}

function written(subject: Subject, scaling: Scaling): Written {
  const program = FORMULATIONS[subject.formulation].build(subject.problem, subject.constraints);
  const isPrice = (variable: number): boolean => program.variables[variable].role === "price";
  const columns = variableNames(program).map((name, index) => {
    const { gain, upper } = program.variables[index];
    return isPrice(index)
      ? { name, gain: scaling.gain(gain * scaling.priceUnit), upper: scaling.amount(upper) }
      : { name, gain: scaling.gain(gain) };
  });
  const rows = program.rows
    .filter(({ variables, limit, equal }) => variables.length > 0 || (equal ? limit !== 0n : limit < 0n))
    .map(({ kind, variables, coefficients, limit, equal }) => {
      const write = variables.some(isPrice) ? scaling.amount : String;
      const entries = variables.map((column, place) => ({
        column,
        value: isPrice(column) ? String(coefficients[place]) : write(coefficients[place]),
      }));
      // A row without entries says that the conditions cannot be met, and readers want a term in it.
      const kept =
        entries.length > 0 ? entries.filter(({ value }) => value !== "0") : [{ column: 0, value: "0" }];
      return { kind, entries: kept, equal, limit: write(limit) };
    });
  // Readers refuse a model with no column or no row.
  if (columns.length === 0) columns.push({ name: "unused", gain: "0" });
  if (rows.length === 0)
    rows.push({ kind: "unused", entries: [{ column: 0, value: "1" }], equal: false, limit: "1" });
  return { legend: [...instanceLegend(subject), ...variableLegend(program)], columns, rows };
}

export function preamble(subject: Subject, { scale, notices }: Scaling, reading: string): string[] {
  // The scale comes before any name, and stays on one line.
  return [
    `scale = ${scale}`,
    ...wrap(reading),
    ...heading(subject),
    ...notices.flatMap((notice) => wrap(`Note: ${notice}.`)),
  ];
}

const TERMS_PER_LINE = 8;

export function writeLp(subject: Subject, scaling: Scaling): string {
  const { legend, columns, rows } = written(subject, scaling);
  const term = (value: string, name: string): string => {
    const size = value.replace(/^-/, "");
    return `${size === value ? "+" : "-"} ${size === "1" ? "" : `${size} `}${name}`;
  };
  const list = (words: string[]): string =>
    words
      .map((word, place) => (place > 0 && place % TERMS_PER_LINE === 0 ? `\n  ${word}` : ` ${word}`))
      .join("");
  const reading = "The optimum of this model, divided by the scale, is the optimal revenue.";
  const binaries = columns.filter(({ upper }) => upper === undefined).map(({ name }) => name);
  return [
    ...[...preamble(subject, scaling, reading), ...legend].map((comment) => `\\ ${comment}`),
    "Maximize",
    ` revenue:${list(columns.map(({ name, gain }) => term(gain, name)))}`,
    "Subject To",
    ...rows.map(({ kind, entries, equal, limit }, row) => {
      const terms = entries.map(({ column, value }) => term(value, columns[column].name));
      return ` ${kind}_${row}:${list(terms)} ${equal ? "=" : "<="} ${limit}`;
    }),
    "Bounds",
    ...columns.flatMap(({ name, upper }) => (upper === undefined ? [] : [` 0 <= ${name} <= ${upper}`])),
    "Binary",
    list(binaries),
    "End\n",
  ].join("\n");
}

/** Fields stand in their fixed columns and hold no spaces, so both dialects read it while numbers are short. */
export function writeMps(subject: Subject, scaling: Scaling): string {
  const { legend, columns, rows } = written(subject, scaling);
  const card = (code: string, first: string, second = "", value = ""): string =>
    ` ${code.padEnd(2)} ${first.padEnd(8)}  ${second.padEnd(8)}  ${value}`.trimEnd();
  const cardsOf = columns.map(({ name, gain }) => [card("", name, "LOSS", gain === "0" ? gain : `-${gain}`)]);
  rows.forEach(({ entries }, row) => {
    for (const { column, value } of entries)
      cardsOf[column].push(card("", columns[column].name, `R${row}`, value));
  });
  const columnCards = (binary: boolean): string[] =>
    cardsOf
      .filter((_, column) => (columns[column].upper === undefined) === binary)
      .map((cards) => cards.join("\n"));
  const marker = (word: string): string => `${card("", "MARKER", "'MARKER'").padEnd(39)}'${word}'`;
  const reading =
    "This model minimises the negated revenue: its optimum, negated and divided by the scale, is the optimal revenue.";
  return [
    ...[...preamble(subject, scaling, reading), ...legend].map((comment) => `* ${comment}`),
    "NAME          DSP",
    "ROWS",
    card("N", "LOSS"),
    ...rows.map(({ equal }, row) => card(equal ? "E" : "L", `R${row}`)),
    "COLUMNS",
    marker("INTORG"),
    ...columnCards(true),
    marker("INTEND"),
    ...columnCards(false),
    "RHS",
    ...rows.flatMap(({ limit }, row) => (limit === "0" ? [] : [card("", "RHS", `R${row}`, limit)])),
    "BOUNDS",
    ...columns.map(({ name, upper = "1" }) => card("UP", "BOUND", name, upper)),
    "ENDATA\n",
  ].join("\n");
}
