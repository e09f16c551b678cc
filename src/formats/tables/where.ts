// Conditions on rows, such as "date<2024-06-16".
import { InputError, quote } from "../../core/errors.js";
import { Rational, powerOfTen } from "../../core/rational.js";
import { type Numeral, readNumeral } from "./numerals.js";
import type { DecimalMark } from "./options.js";
import type { LabelColumn } from "./records.js";
import { textOf } from "./sheet.js";
import type { Log } from "./summary.js";

export interface Condition {
  readonly text: string;
  readonly column: string;
  readonly operator: string;
  readonly operand: string;
}

export function parseCondition(text: string): Condition {
  const parts = /^\s*(?:"([^"]*)"\s*|([^]+?))(!=|<>|<=|>=|==|=|<|>)([^]*)$/.exec(text);
  if (!parts)
    throw new InputError(
      `--where takes COLUMN=VALUE, or !=, <, <=, > or >= in place of =, not ${quote(text)}`,
    );
  const operand = textOf(parts[4]).replace(/^"([^]*)"$/, "$1");
  return { text, column: (parts[1] ?? parts[2]).trim(), operator: parts[3].replace("!=", "<>"), operand };
}

/** Whether a cell meets the condition. `mark` is asked only for a number such as 1,234. */
export function meets(
  { operator, operand }: Condition,
  cell: string,
  mark: (cell: string) => DecimalMark,
): boolean {
  const [own, wanted] = [numeralIn(cell), numeralIn(operand)];
  const order =
    own && wanted && cell !== operand
      ? exact(own, own.doubtful && mark(cell)).compare(exact(wanted, "."))
      : Number(cell > operand) - Number(cell < operand);
  return operator.includes(order < 0 ? "<" : order > 0 ? ">" : "=");
}

/** For each name of the column, whether it meets the condition. */
export function testNames(
  condition: Condition,
  column: LabelColumn,
  fileMark: DecimalMark | undefined,
  log: Log,
): boolean[] {
  const { names, title } = column;
  const shown = new Set(names.flatMap((name) => numeralIn(name)?.shows ?? []));
  const mark = shown.size === 1 ? [...shown][0] : fileMark;
  warnOfText(condition, names, log);
  return names.map((name) =>
    meets(condition, name, (cell) => {
      if (mark) return mark;
      throw new InputError(
        `${quote(cell)} in ${quote(title)} may have decimals or a thousands separator: give --decimal point or --decimal comma`,
      );
    }),
  );
}

/** Comparing as text is the rule, but in these cases it may not be what was meant. */
function warnOfText({ text, operator, operand }: Condition, names: readonly string[], log: Log): void {
  const warn = (test: (name: string) => boolean, effect: string): void => {
    const name = names.find(test);
    if (name !== undefined) log.warn(`--where ${quote(text)} compares ${quote(name)} as text, ${effect}`);
  };
  if (operator === "<>" && !numeralIn(operand) && !names.includes(operand))
    log.warn(`--where ${quote(text)} leaves out nothing, since no row has ${quote(operand)}`);
  if (!["<", "<=", ">", ">="].includes(operator)) return;
  if (numeralIn(operand)) return warn((name) => !numeralIn(name), "since it is not a number");
  warn((name) => /^\d\d?[-./]\d\d?[-./]\d\d/.test(name), "which is not the order of such dates");
  if (operator === "<=" || operator === ">")
    warn(
      (name) => name.startsWith(operand) && /^[ T]\d\d:/.test(name.slice(operand.length)),
      "so it comes after that day",
    );
}

/** "R1" is a name here, and not one rand. */
function numeralIn(text: string): Numeral | undefined {
  const numeral = /^\p{L}+\d/u.test(text) || /\de\d{3}/i.test(text) ? undefined : readNumeral(text);
  return numeral ?? undefined;
}

function exact({ digits, exponent, doubtful }: Numeral, mark: DecimalMark | undefined): Rational {
  const power = doubtful && doubtful === mark ? exponent - 3 : exponent;
  return power < 0 ? Rational.of(digits, powerOfTen(-power)) : Rational.of(digits * powerOfTen(power));
}
