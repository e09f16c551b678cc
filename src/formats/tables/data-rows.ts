// From all the rows of a long table to those that go into the instance.
import { InputError, quote } from "../../core/errors.js";
import { fillDown } from "./fill-down.js";
import type { LongTable } from "./long-table.js";
import { findOmission } from "./omission.js";
import { type ImportOptions, rowSet } from "./options.js";
import { type LabelColumn, type Records, weightAt } from "./records.js";
import type { Log } from "./summary.js";
import { dropTotals } from "./totals/totals.js";
import { type Outcome, testNames } from "./where.js";

const OTHER = "Other";
/** For each condition. */
const MOST_WARNINGS = 3;

/** Totals are found before the conditions apply, since they sum up rows on both sides of those. */
export function dataRows({ records, filters, mark, log }: LongTable, options: ImportOptions): Int32Array {
  const isKept = rowSet(options.keepRows);
  if (options.fillDown) fillDown(records, log);
  const used = [...records.labels, ...filters.map(({ values }) => values)];
  const omission = options.fillDown === undefined ? findOmission(records, used, isKept, log) : undefined;
  if (omission?.look === "sure") throw omission.refusal;

  const tests = filters.map(({ condition, values }) =>
    testNames(condition, values.title, values.names, { mark, dateOrder: options.dateOrder }),
  );
  const outcomeOf = (row: number, at: number): Outcome => tests[at][filters[at].values.idAt(row)];
  const isWanted = (row: number): boolean => filters.every((_, at) => outcomeOf(row, at).meets);
  let rows: Int32Array;
  try {
    rows = dropTotals(records, { isKept, isWanted }, log);
  } catch (error) {
    throw error instanceof InputError && omission?.look === "likely" ? omission.refusal : error;
  }
  if (omission) {
    const gaps = new Set(omission.gaps);
    for (const row of rows.filter((row) => gaps.has(row))) {
      if (omission.look === "likely") throw omission.refusal;
      log.warn(omission.advice, records.lines[row]);
    }
  }
  if (filters.length === 0) return rows;
  filters.forEach(({ condition: { text, operator, operand } }, at) => {
    // What another condition leaves out need not be readable.
    const isPassed = ({ meets, fault }: Outcome): boolean => meets || fault !== undefined;
    const relevant = rows.filter((row) =>
      filters.every((_, other) => other === at || isPassed(outcomeOf(row, other))),
    );
    const warned = new Set<string>();
    for (const row of relevant) {
      const { fault, warning } = outcomeOf(row, at);
      if (fault) throw new InputError(`${log.place(records.lines[row])}: ${fault}`);
      if (warning && warned.size < MOST_WARNINGS) warned.add(warning);
    }
    for (const warning of warned) log.warn(warning);
    if (operator === "<>" && tests[at].every(({ meets }) => meets) && !/^[-+]?[\d.,]+$/.test(operand))
      log.warn(`--where ${quote(text)} leaves out nothing, since no row has ${quote(operand)}`);
  });
  const wanted = rows.filter((row) => isWanted(row) || log.skip("filtered", records.lines[row]));
  if (wanted.length > 0 || rows.length === 0) return wanted;
  const examples = filters.map(({ condition, values }) => {
    const names = values.namesIn(rows).slice(0, 5).map(quote).join(", ");
    return `--where ${quote(condition.text)} (the column has ${names})`;
  });
  throw new InputError(`no row meets ${examples.join(" and ")}`);
}

/** Keeps the `count` values of most weight, of equal ones the first by name, and renames the rest. */
export function keepTop(
  records: Records,
  column: LabelColumn,
  rows: Int32Array,
  count: number,
  log: Log,
): void {
  const { names, ids, title } = column;
  const weights = names.map(() => 0n);
  for (const row of rows) weights[ids[row]] += weightAt(records, row);
  const ranked = [...names.keys()]
    .filter((id) => weights[id] > 0n)
    .sort((a, b) => (weights[a] > weights[b] || (weights[a] === weights[b] && names[a] < names[b]) ? -1 : 1));
  const rest = new Set(ranked.slice(count));
  if (rest.size === 0) return;
  const other = column.intern(OTHER);
  const joined = ranked.includes(other) && !rest.has(other) ? ", with the value of that name" : "";
  log.warn(
    `${rest.size.toLocaleString("en-US")} of the values of ${quote(title)} became ${quote(OTHER)}${joined}`,
  );
  for (const row of rows) if (rest.has(ids[row])) ids[row] = other;
}
