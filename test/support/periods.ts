// Small made-up logs, and what a table of signals earns on one, computed from the rows alone.
import fc from "fast-check";
import { Rational } from "../../src/core/rational.js";
import { importTable } from "../../src/formats/tables/index.js";

export const ATTRIBUTES = ["site", "device"];

const cell = (text) => `"${String(text).replaceAll('"', '""')}"`;

/** A row is [bidder, site, device, impressions, spend]. */
export const logText = (rows) =>
  ["who,site,device,impressions,spend", ...rows.map((row) => row.map(cell).join())].join("\n");

export async function importLog(rows, more = {}) {
  const options = { bidder: "who", attributes: ATTRIBUTES, total: "spend", weight: "impressions" };
  return (await importTable(logText(rows), { ...options, keepRows: "all", fillDown: false, ...more }))
    .instance;
}

/** Per thousand, silence earns 2, full disclosure 1, and merging a with b earns 3. */
export const EARLY = [
  ["p", "a", "x", 1000, 8],
  ["q", "b", "x", 1000, 8],
  ["r", "c", "x", 1000, 2],
  ["s", "c", "x", 1000, 2],
];

/** Per thousand, full disclosure earns 4.5, silence 2.75, and merging a with b 3. */
export const LATE = [
  ["p", "a", "x", 500, 4],
  ["r", "a", "x", 500, 3.5],
  ["q", "b", "x", 500, 4],
  ["s", "b", "x", 500, 3.5],
  ["r", "c", "x", 1000, 2],
  ["s", "c", "x", 1000, 2],
];

/** Merging a with b earns 0.07 % more than silence. */
export const LEVEL = [...EARLY, ["r", "c", "x", 3e6, 6000], ["s", "c", "x", 3e6, 6000]];

/** Each item has two bidders of its own. Silence earns 2, two signals 4, and full disclosure 6. */
export const RIVALS = {
  items: ["a", "b", "c"],
  values: [0, 0, 1, 1, 2, 2].map((own) => [0, 1, 2].map((item) => (item === own ? 6 : 0))),
  mediators: [{ name: "site", expert: ["a", "b", "c"] }],
};

export function logs(sites = ["a", "b", "c", "d"], devices = ["x", "y", "z"]) {
  const row = fc.tuple(
    fc.constantFrom("p", "q", "r", "s"),
    fc.constantFrom(...sites),
    fc.constantFrom(...devices),
    fc.integer({ min: 1, max: 40 }),
    fc.integer({ min: 0, max: 90 }),
  );
  return fc.noBias(fc.array(row, { minLength: 1, maxLength: 30, size: "max" }));
}

const sum = (numbers) => numbers.reduce((total, number) => total.plus(number), Rational.ZERO);
const column = (rows, index) => sum(rows.map((row) => Rational.of(row[index])));
const groups = (rows, keyOf) => {
  const keyed = rows.map((row) => JSON.stringify(keyOf(row)));
  return [...new Set(keyed)].map((key) => rows.filter((_, index) => keyed[index] === key));
};

/** `signalOf(attribute, value)` says what bidders hear. */
export function revenueOfLog(rows, signalOf) {
  const prices = groups(rows, ([, site, device]) => [signalOf("site", site), signalOf("device", device)]).map(
    (part) => {
      const bidOn = (item, bidder) => {
        const own = item.filter(([who]) => who === bidder);
        return own.length === 0
          ? Rational.ZERO
          : column(own, 4).dividedBy(column(own, 3)).times(column(item, 3));
      };
      const items = groups(part, ([, site, device]) => [site, device]);
      const bids = [...new Set(part.map(([who]) => who))].map((bidder) =>
        sum(items.map((item) => bidOn(item, bidder))),
      );
      return bids.sort((a, b) => b.compare(a))[1] ?? Rational.ZERO;
    },
  );
  return sum(prices).dividedBy(column(rows, 3)).toString();
}

/** The `signalOf` of reports on `rows`, whose values hold no slash. A new value joins the heaviest signal. */
export function signalsOfReports(rows, reports) {
  return (attribute, value) => {
    const position = ATTRIBUTES.indexOf(attribute);
    const parts = reports[position].partition.map((part) => part.map((item) => item.split(" / ")[position]));
    const weights = parts.map((part) =>
      column(
        rows.filter((row) => part.includes(row[position + 1])),
        3,
      ).toNumber(),
    );
    const own = parts.findIndex((part) => part.includes(value));
    return own >= 0 ? own : weights.indexOf(Math.max(...weights));
  };
}
