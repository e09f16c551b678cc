import { expect, test } from "vitest";
import { previewTable } from "../../src/app/worker/preview.js";

const preview = (text, options = {}) => previewTable(Buffer.from(text), options);

test.each([
  [
    "ids, and more columns than are wanted",
    "date,site_id,geo_id,device_id,advertiser_id,order_id,os_id,viewable_impressions,total_impressions,revenue_share_percent,total_revenue\n2024-01-01,1,2,3,4,5,6,7,8,9,0.5",
    {
      bidder: "advertiser_id",
      attributes: ["site_id", "device_id"],
      total: "total_revenue",
      weight: "total_impressions",
      date: "date",
    },
  ],
  [
    "a title, semicolons and decimal commas",
    "Report for May\nCampaign;Age;Cost per click;Amount spent;Impr.\nA;18;0,5;1,5;10\nB;25;0,25;2,5;20",
    { bidder: "Campaign", attributes: ["Age"], total: "Amount spent", weight: "Impr." },
  ],
  [
    "bidders by number",
    ",Keyword,Bid,Budget\n0,x,3,9",
    { bidder: "#1", attributes: ["Keyword"], value: "Bid" },
  ],
  ["unknown words", "wer,wo,wieviel\nA,x,3", { bidder: "wer", attributes: ["wo"], value: "wieviel" }],
  [
    "a repeated and a blank header",
    "Buyer,,Bid,Bid\nA,x,3,4",
    { bidder: "Buyer", attributes: ["#2"], value: "#3" },
  ],
])("guesses the columns of a table with %s", async (_, text, guess) => {
  expect((await preview(text)).guess).toEqual(guess);
});

test("without a header, the first row is data", async () => {
  const { rows, guess } = await preview("A,x,3\nB,y,4", { header: false });
  expect(rows.map(({ line, cells }) => [line, ...cells].join())).toEqual(["1,A,x,3", "2,B,y,4"]);
  expect(guess).toEqual({ bidder: "#1", attributes: ["#2"], value: "#3" });
});
