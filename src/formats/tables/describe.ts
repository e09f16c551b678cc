// What an import did, in sentences.
import type { Instance } from "../../core/instance.js";
import type { ImportResult } from "./import-table.js";
import { type SkipReason, showRows } from "./summary.js";

const SKIPPED: Record<SkipReason, string> = {
  title: "above the header",
  "repeated header": "as a repeat of the header",
  note: "as a note",
  totals: "as totals",
  "zero weight": "for a weight of 0",
  asked: "as asked",
  filtered: "by --where",
};

function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

export function describeSize({ items, bidders, mediators }: Instance): string {
  return `${counted(items.length, "item")}, ${counted(bidders.length, "bidder")} and ${counted(mediators.length, "mediator")}`;
}

export function describeImport(file: string, { instance, summary }: ImportResult): string[] {
  return [
    `Read ${file}: ${summary.reading}.`,
    ...summary.skipped.map((rows) => `Skipped ${SKIPPED[rows.reason]}: ${showRows(rows)}.`),
    ...summary.warnings.map((warning) => `Note: ${warning}.`),
    `${counted(summary.rowsUsed, "row")} gave ${describeSize(instance)}.`,
  ];
}
