import { importTable } from "../../../src/formats/tables/index.js";

export const SPEND = { bidder: "who", attributes: ["a", "b"], total: "spend", weight: "n" };

/** Rows under the header that `SPEND` names. */
export const report = (...rows) => ["who,a,b,n,spend", ...rows].join("\n");

export async function imported(content, options) {
  const { instance, summary } = await importTable(content, options);
  const skipped = Object.fromEntries(summary.skipped.map(({ reason, rows }) => [reason, rows]));
  return { ...instance.toJSON(), summary, skipped };
}
