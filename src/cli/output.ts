// What commands print: results on standard output, everything else on standard error.
import type { SignalLimits } from "../core/profile.js";
import { type Exact, Rational } from "../core/rational.js";
import { spellControls } from "../formats/controls.js";
import { writeAtomically } from "../formats/files.js";
import { formatJson } from "../formats/json.js";

export const EXIT = { done: 0, checkFailed: 1, badInput: 2, stopped: 3, internalError: 70 } as const;

export const SHOWN_DIGITS = 6;
const LONGEST_EXACT_SHOWN = 40;

/** A user's name with its control characters spelt out, so that it cannot drive the terminal or break a row. */
export const showName = spellControls;

export function showSet(names: readonly string[]): string {
  return `{${names.map((name) => (/^$|[,{}"]/.test(name) ? showName(JSON.stringify(name)) : showName(name))).join(", ")}}`;
}

/** `rounded` stands in for the usual six digits, where figures must add up. */
export function showEstimate(number: Rational, rounded?: Rational): string {
  return `≈ ${Number(rounded?.toNumber().toPrecision(15) ?? number.toNumber().toPrecision(SHOWN_DIGITS))}`;
}

/** The exact number and an estimate beside it, or the estimate alone where the fraction is too long to read. */
export function showNumber(exact: Exact | Rational): string {
  return showRounded(typeof exact === "string" ? Rational.parse(exact) : exact);
}

export function showRounded(number: Rational, rounded?: Rational): string {
  const [text, estimate] = [number.toString(), showEstimate(number, rounded)];
  if (text.length > LONGEST_EXACT_SHOWN && Number.isFinite(number.toNumber())) return estimate;
  return number.denominator === 1n ? text : `${text} (${estimate})`;
}

/** With two decimals, or more where those would show something as nothing. */
export function showPercent(share: Rational): string {
  if (share.isZero()) return "0 %";
  const percent = 100 * share.toNumber();
  if (Math.abs(percent) < 1e-300) return "≈ 0 %, but not quite";
  return `≈ ${Math.abs(percent) < 0.1 ? Number(percent.toPrecision(2)) : percent.toFixed(2)} %`;
}

export function showLimits({ maxSignals, maxSpeakers }: SignalLimits): string {
  const limits = [
    maxSignals === undefined
      ? ""
      : `at most ${maxSignals} signal${maxSignals === 1 ? "" : "s"} for each mediator`,
    maxSpeakers === undefined ? "" : `at most ${maxSpeakers} speaker${maxSpeakers === 1 ? "" : "s"}`,
  ];
  return limits.filter(Boolean).join(", ") || "none";
}

/** Rows as left-aligned columns. */
export function showTable(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  return rows.map((row) =>
    row.map((cell, column) => (column < row.length - 1 ? cell.padEnd(widths[column]) : cell)).join("  "),
  );
}

export function notice(message: string): void {
  process.stderr.write(`${message.split("\n").map(showName).join("\n")}\n`);
}

/** Prints `result` as JSON under --json, and otherwise the lines that `describe` makes for people. */
export function printResult(
  options: { json?: boolean },
  result: unknown,
  describe: () => readonly string[],
): void {
  process.stdout.write(options.json ? formatJson(result) : `${describe().join("\n")}\n`);
}

/** Writes a file atomically, or to standard output when there is no path or it is "-". */
export async function writeOutput(path: string | undefined, content: string): Promise<void> {
  if (path === undefined || path === "-") process.stdout.write(content);
  else await writeAtomically(path, content);
}

/** For commands whose result is an instance. Under --json it is printed even if it is also saved. */
export async function writeInstance(
  { out, json }: { out?: string; json?: boolean },
  text: string,
): Promise<void> {
  await writeOutput(out, text);
  if (json && out !== undefined && out !== "-") process.stdout.write(text);
}
