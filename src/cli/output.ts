// What commands print: results on standard output, everything else on standard error.
import { spellControls } from "../formats/controls.js";
import { writeAtomically } from "../formats/files.js";
import { formatJson } from "../formats/json.js";

export {
  SHOWN_DIGITS,
  showConditions,
  showEstimate,
  showLimits,
  showNumber,
  showPercent,
  showRounded,
} from "../formats/figures.js";

export const EXIT = { done: 0, checkFailed: 1, badInput: 2, stopped: 3, internalError: 70 } as const;

/** A user's name with its control characters spelt out, so that it cannot drive the terminal or break a row. */
export const showName = spellControls;

export function showSet(names: readonly string[]): string {
  return `{${names.map((name) => (/^$|[,{}"]/.test(name) ? showName(JSON.stringify(name)) : showName(name))).join(", ")}}`;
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
