import { importTable } from "../../../src/formats/tables/index.js";
import { expectSameOnPage } from "../../app/same-instance.js";

export const SPEND = { bidder: "who", attributes: ["a", "b"], total: "spend", weight: "n" };

/** Rows under the header that `SPEND` names. */
export const report = (...rows) => ["who,a,b,n,spend", ...rows].join("\n");

const spelt = ([first, last]) => Array.from({ length: last - first + 1 }, (_, offset) => first + offset);

/** Every table that the tests read this way is also held to the browser page's reading. */
export async function imported(content, options) {
  const { instance, summary } = await importTable(content, options);
  await expectSameOnPage(content, options, instance);
  const skipped = Object.fromEntries(
    summary.skipped.map(({ reason, ranges }) => [reason, ranges.flatMap(spelt)]),
  );
  return { ...instance.toJSON(), summary, skipped };
}

/** What the import rule gives, without the facts about the source. */
export const figures = ({ items, bidders, prior, values }) => ({ items, bidders, prior, values });
