import { readFileSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import {
  NO_WEIGHT,
  carryOver,
  completeRoles,
  doubtOfKind,
  openQuestions,
} from "../../src/app/choices/roles.js";
import { previewTable } from "../../src/app/worker/preview.js";
import { importTable } from "../../src/formats/tables/index.js";
import { workbook } from "../formats/tables/workbook.mjs";
import { projectPath } from "../support/cli.js";
import { expectSameOnPage } from "./same-instance.js";

const preview = (text, options = {}) => previewTable(Buffer.from(text), options);
const rolesOf = async (text, chosen = {}) => completeRoles(await preview(text), chosen);
const stored = (path) => readFileSync(projectPath(`test/data/${path}`));

/** Twelve rows with these columns after the labels. Each is a function of the impressions and the CPM. */
function table(columns) {
  const rows = Array.from({ length: 12 }, (_, row) => {
    const [count, cpm] = [100 * 2 ** (row % 7), 2 + (row % 5) / 4];
    return ["ABC"[row % 3], "xy"[row % 2], ...Object.values(columns).map((cell) => cell(count, cpm))];
  });
  return [["Advertiser", "Device", ...Object.keys(columns)], ...rows].join("\n");
}
const [count, price, total] = [(n) => n, (_, cpm) => cpm, (n, cpm) => (n * cpm) / 1000];
const takings = (n, cpm) => 7.5 * total(n, cpm);

test.each(readdirSync(projectPath("test/data/import")))(
  "%s needs no choice, and reads as in the command",
  async (name) => {
    const bytes = stored(`import/${name}`);
    const columns = {
      bidder: "Advertiser",
      attributes: ["Region", "Device"],
      total: "Spend",
      weight: "Impressions",
    };
    await expectSameOnPage(bytes, columns, (await importTable(bytes, columns)).instance);
    const { bidder, amount, kind, weight } = await rolesOf(bytes);
    expect([bidder, amount, kind, weight].join()).toMatch(/^advertiser,(spend|#6),total,impressions$/i);
  },
);

test.each([
  ["a title that ends in a number", "Report,,2026\nBuyer,Site,Bid\nA,x,3", ["Buyer", "Site", "Bid"], [3]],
  [
    "a block of settings",
    "Account,Zone,Unit\nAcme,UTC,USD\n\nBuyer,Site,Bid\nA,x,3",
    ["Buyer", "Site", "Bid"],
    [5],
  ],
  [
    "commas in the cells",
    "Buyer;Site;Cost, net, EUR\nA, Inc;x, y;1,5",
    ["Buyer", "Site", "Cost, net, EUR"],
    [2],
  ],
  [
    "numbers between bars",
    "Buyer,Site,Bid\nA|1|2|3|US,x,3\nB|1|2|3|US,x,4",
    ["Buyer", "Site", "Bid"],
    [2, 3],
  ],
  ["a row of units", "Buyer,Site,Views,Cost\n,,count,EUR\nA,x,3,4", ["Buyer", "Site", "count", "EUR"], [3]],
  ["a word in the first row", "Buyer,Site,Bid\nZ,w,n/a\nA,x,3\nB,y,4", ["Buyer", "Site", "Bid"], [2, 3, 4]],
  ["no header", "A;x;1,5\nB;y;2,5", ["#1", "#2", "#3"], [1, 2]],
  ["no header, and a word in the first row", "A,x,n/a\nA,y,3\nB,x,4", ["#1", "#2", "#3"], [1, 2, 3]],
  ["a blank and a repeated header", "Buyer,,Bid,Bid\nA,x,3,4", ["Buyer", "#2", "#3", "#4"], [2]],
  [
    "a sheet of notes",
    workbook({
      Notes: [["Made", "today"]],
      Data: [
        ["Buyer", "Site", "Bid"],
        ["A", "x", 3],
      ],
    }),
    ["Buyer", "Site", "Bid"],
    [2],
  ],
])("finds the columns and rows of a table with %s", async (_, content, names, rows) => {
  const { columns, lines } = await preview(content);
  expect([columns.map(({ name }) => name), lines]).toEqual([names, rows]);
});

test.each(
  [
    [{ Impressions: count, "Conv. value": takings, Cost: total }, ["Cost", "total", "Impressions"]],
    [
      { "Ad requests": (n) => 3 * n, Impr: count, Bid: (n) => 2 * n, Earnings: total },
      ["Earnings", "total", "Impr"],
    ],
    [{ "Viewable impressions": count, Impressions: count, eCPM: price }, ["eCPM", "value", "Impressions"]],
    [{ Impressions: count, CPM: price, Cost: total, Revenue: takings }, ["Cost", "total", "Impressions"]],
    [
      { Impressions: count, "Floor price": price, "Site revenue": total },
      ["Site revenue", "total", "Impressions"],
    ],
    [{ Impressions: count, Útgjöld: total }, ["Útgjöld", "total", "Impressions"]],
    [{ Impressions: count, Verð: price }, ["Verð", "value", "Impressions"]],
    [{ Impressions: count, Value: total }, ["Value", "total", "Impressions"]],
    [{ Bid: price, Budget: count }, ["Bid", "value", NO_WEIGHT]],
    // What is in doubt stays open.
    [{ Impressions: count, Cost: total, Revenue: takings }, [undefined, undefined, "Impressions"]],
    [{ Impressions: count, Outlay: total, Revenue: takings }, [undefined, undefined, "Impressions"]],
    [{ Impressions: count, "Purchase value": takings }, [undefined, undefined, "Impressions"]],
    [{ Impressions: count, Cost: price }, ["Cost", undefined, "Impressions"]],
    [{ Birtingar: count, Spend: total }, ["Spend", undefined, undefined]],
    [{ Birtingar: count, Útgjöld: total }, [undefined, undefined, undefined]],
  ].map(([columns, roles]) => [Object.keys(columns).join(", "), columns, roles]),
)("guesses or asks for the amount and the weight among %s", async (_, columns, expected) => {
  const shown = await preview(table(columns));
  const roles = completeRoles(shown, {});
  expect([roles.amount, roles.kind, roles.weight]).toEqual(expected);
  expect(openQuestions(shown, roles).length > 0).toBe(expected.includes(undefined));
});

test("ids are labels, and of many attributes two are taken", async () => {
  const text =
    "date,site_id,geo_id,device_id,advertiser_id,order_id,os_id,viewable_impressions,total_impressions," +
    "revenue_share_percent,total_revenue\n2024-01-01,1,2,3,4,5,6,7,8,9,0.5";
  expect(await rolesOf(text)).toEqual({
    bidder: "advertiser_id",
    attributes: ["site_id", "device_id"],
    amount: "total_revenue",
    kind: "total",
    weight: "total_impressions",
  });
  expect((await preview(text)).guess.date).toBe("date");
});

test("the bidder is neither a column with one name nor one of unknown meaning", async () => {
  expect((await rolesOf("Advertiser,Campaign,Age,Bid\nAcme,A,18,1\nAcme,B,25,2")).bidder).toBe("Campaign");
  expect((await rolesOf("hvar,hver,verð\nx,A,3")).bidder).toBeUndefined();
});

test("a choice stands against the guess, the numbers and a new encoding", async () => {
  const shown = await preview(table({ Impressions: count, Spend: total, Útgjöld: takings }));
  const roles = completeRoles(shown, { kind: "value", amount: "Útgjöld", weight: NO_WEIGHT });
  expect(roles).toMatchObject({ kind: "value", amount: "Útgjöld", weight: NO_WEIGHT });
  expect(doubtOfKind(shown, { ...roles, weight: "Impressions" }).text).toMatch(/looks like a total/);
  const garbled = await preview(table({ Impressions: count, Spend: total, Útgjöld: takings }), {
    encoding: "latin2",
  });
  expect(carryOver(roles, shown.columns, garbled.columns)).toEqual({
    ...roles,
    amount: garbled.columns[4].name,
  });
});

test.each([
  ["Advertiser,Device,Status\nA,x,on\nB,y,off", "no numbers"],
  ["Advertiser,Desktop,Mobile\nA,1.5,2\nB,3,4", "cross-tab"],
  ["Country,Bidder A,Bidder B\nUS,1,2\nDE,3,4", "cross-tab"],
  ["Advertiser,Impressions,Spend\nA,10,2\nB,30,4", "no breakdown"],
  ["Advertiser,Device,Impressions,Spend\nA,x,10,2", undefined],
])("knows what %j is", async (text, misfit) => expect((await preview(text)).guess.misfit).toBe(misfit));

test.each(["3/15/25", "15 mars 2025", "2025年3月15日"])(
  "a column of dates such as %s is no attribute",
  async (day) => {
    const { guess } = await preview(table({ Quand: () => day, Impressions: count, Spend: total }));
    expect([guess.date, guess.attributes]).toEqual(["Quand", ["Device"]]);
  },
);
