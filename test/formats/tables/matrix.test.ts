import { expect, test } from "vitest";
import { imported } from "./support.js";
import { workbook } from "./workbook.mjs";

const matrix = (content, options) => imported(content, { matrix: true, ...options });

test.each([
  ["plain", ",y,x\nB,1.5,0\nA,2,3"],
  ["with a name in the corner", "bidder\ty\tx\nB\t1.5\t\nA\t2\t3"],
  ["with a title and decimal commas", "Bids, in euros\n\n;y;x\nB;1,5 €; --\nA;2,00 €;3,00 €"],
  ["with totals", ",y,x,Total\nB,1.5,0,1.5\nA,2,3,5\nTotal,3.5,3,6.5"],
  ["with an unlabelled total", ",y,x\nB,1.5,0\nA,2,3\n,3.5,3"],
  ["in a workbook", workbook({ Bids: [["Bids"], [null, "y", "x"], ["B", 1.5], ["A", 2, 3]] })],
  [
    "away from a workbook's corner",
    workbook({ Bids: [[], [null, null, "y", "x"], [null, "B", 1.5], [null, "A", 2, 3]] }),
  ],
])("reads a matrix %s", async (_, content) => {
  expect(await matrix(content)).toMatchObject({
    items: ["y", "x"],
    bidders: ["B", "A"],
    prior: [1, 1],
    values: [
      ["3/2", 0],
      [2, 3],
    ],
    mediators: [{ name: "mediator", partition: [["y"], ["x"]] }],
  });
});

test("takes the prior from a row, and the mediators from the items' names", async () => {
  const table = ",a / p,a / q,b / p\nvisits,3,2,1\nA,1,2,3";
  expect(await matrix(table, { weight: "Visits", attributes: ["first", "second"] })).toMatchObject({
    prior: [3, 2, 1],
    values: [[1, 2, 3]],
    mediators: [
      { name: "first", partition: [["a / p", "a / q"], ["b / p"]] },
      { name: "second", partition: [["a / p", "b / p"], ["a / q"]] },
    ],
  });
  expect((await matrix(table.replace("visits", "Prior"))).prior).toEqual([3, 2, 1]);
});

test("names the rows and columns of bare numbers", async () => {
  expect(await matrix("1,2\n3,4")).toMatchObject({
    items: ["item 1", "item 2"],
    values: [
      [1, 2],
      [3, 4],
    ],
  });
});

test("asks whether numbers are names", async () => {
  await expect(matrix("who,1,2\nA,3,4")).rejects.toThrow("--header-row");
  expect((await matrix("who,1,2\nA,3,4", { headerRow: 1 })).items).toEqual(["1", "2"]);
  await expect(matrix("id,x,y\n916,3,4")).rejects.toThrow("--bidder");
  expect((await matrix("id,x,y\n916,3,4", { bidder: "id" })).bidders).toEqual(["916"]);
});

test.each([
  [",x,y\nA,1,2\nB,1\nC,1,2", /line 3 has 2 cells/],
  [",x,y\nA,1,2\nB,1,200,3\nC,1,2", /line 3 has 4 cells/],
  [",x,y\nA,1,2\nA,3,4", /two bidders are named "A"/],
  ["1,2\n3,4,5", /line 1 may be a title or a short row/],
  [",x,x\nA,1,2", /two items are named "x"/],
  [",x,y\nA,1,?", /line 2, column "y"/],
  [",x,y,Total\nA,1,2,9", /"Total" is not the sum/],
  [",x,y\nprior,0,0\nA,1,2", /all zeros/],
])("refuses %j", async (table, message) => {
  await expect(matrix(table)).rejects.toThrow(message);
});
