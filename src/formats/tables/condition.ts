// A condition on rows, such as "date<2024-06-16".
import { InputError, quote } from "../../core/errors.js";
import { textOf } from "./sheet.js";

export interface Condition {
  readonly text: string;
  readonly column: string;
  readonly operator: string;
  readonly operand: string;
  /** Whether it asks what comes first, and not just what is equal. */
  readonly isOrdering: boolean;
}

export function parseCondition(text: string): Condition {
  const parts = /^\s*(?:"([^"]*)"\s*|([^]+?))(!=|<>|<=|>=|==|=|<|>)([^]*)$/.exec(text);
  if (!parts)
    throw new InputError(
      `--where takes COLUMN=VALUE, or !=, <, <=, > or >= in place of =, not ${quote(text)}`,
    );
  const operand = textOf(parts[4]).replace(/^"([^]*)"$/, "$1");
  const operator = parts[3].replace("!=", "<>");
  return {
    text,
    column: (parts[1] ?? parts[2]).trim(),
    operator,
    operand,
    isOrdering: /^[<>]=?$/.test(operator),
  };
}

/** How a value lies to the operand of a condition. */
export interface Comparison {
  /** Negative, zero or positive as it is before, at or after the operand. NaN if it is none of these. */
  readonly order: number;
  /** The same for the end of a period, if that differs. */
  readonly last?: number;
  /** These two count only if a row of data has the value. */
  readonly fault?: string;
  readonly warning?: string;
}
