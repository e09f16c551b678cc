// Google Ads ends a report with rows such as "Total: Account" and "Total: Search", in the user's language.
// They cover rows that the report does not list, so they are known by their form, and not by their sums.
import { NO_VALUE } from "../numerals.js";
import { type Records, rowsWhere } from "../records.js";
import { isAdditive, massOf } from "./sums.js";

const LEAD = /^([^:：(\d]{1,40}?)\s*(?:[:：(]|\s[-–—]\s)/u;

/**
 * The rows at one end of the table that alone begin with some word and a colon. Those of them that name no
 * bidder, or no attribute, must outweigh the rest of the table.
 */
export function accountTotals(records: Records, isLive: Uint8Array): number[] {
  const { labels, context } = records;
  const live = rowsWhere(records, (row) => isLive[row]);
  const found: number[] = [];
  for (const column of live.length > 1 ? [...labels, ...context] : []) {
    for (const end of [live[live.length - 1], live[0]]) {
      const lead = LEAD.exec(column.at(end))?.[1];
      // At the top, a report that is sorted by size has its largest campaign.
      if (lead === undefined || (end === live[0] && !/[:：]/.test(column.at(end)))) continue;
      const hasLead = column.names.map((name) => name.startsWith(lead) && LEAD.exec(name)?.[1] === lead);
      const block = live.filter((row) => hasLead[column.idAt(row)]);
      const rest = live.filter((row) => !hasLead[column.idAt(row)]);
      if (rest.length === 0 || (block[0] < rest[rest.length - 1] && rest[0] < block[block.length - 1]))
        continue;
      const isUnnamed = (row: number): boolean => {
        const [bidder, ...attributes] = labels.map((label) => NO_VALUE.test(label.at(row)));
        return column === labels[0] ? attributes.every(Boolean) : bidder;
      };
      const mass = (rows: Int32Array): number => rows.reduce((sum, row) => sum + massOf(records, row), 0);
      const unnamed = block.filter(isUnnamed);
      const outweighs = isAdditive(records)
        ? mass(unnamed) >= 0.999 * Math.max(mass(rest), mass(block) / 2)
        : unnamed.length === block.length;
      if (unnamed.length > 0 && outweighs) for (const row of block) found.push(row);
    }
  }
  return found;
}
