import { expect, test } from "vitest";
import { formatInstance, parseInstance } from "../../../src/formats/instance-file.js";
import { importTable } from "../../../src/formats/tables/index.js";

async function listed(values, more) {
  const rows = values.toSorted().map((value) => `A\t${value}\t1`);
  const options = { bidder: "who", attributes: ["a"], value: "bid", keepRows: "all", ...more };
  const { instance, summary } = await importTable(["who\ta\tbid", ...rows].join("\n"), options);
  const [{ partition }] = parseInstance(formatInstance(instance)).toJSON().mediators;
  return { order: partition.flat(), warnings: summary.warnings.join() };
}

test.each([
  "-10|-2.5|0|2|10|1,000|2025",
  "1,5|1,75|2|10,25",
  "<18|18-24|25-34|65+|Unknown",
  "Under 18|18 to 24|65 or more|100 or more",
  "Age under 9|Age 9-17|Age 18-24",
  "$0-$999|$1,000-$9,999|$10k-$25k|25-100k|$1M+",
  "Top 10%|11 - 20%|41 - 50%|Lower 50%|Unknown",
  "(-inf, -5]|(-5, 0]|(0, 5]|(5, 10]|(10, inf]",
  "<5|5|>5",
  "1-2|3-5|6-10|11-12",
  "90x728|300x50|300x250",
  "Dec 31, 2024|Feb 2, 2025|Feb 10, 2025|Apr 1, 2025|(not set)",
  "31.12.2024|02.01.2025|01.02.2025",
  "Q4 2024|Q1 2025",
  "Nov 2024|Jan 2025|Feb 2025",
  "12 AM|9 AM|11:30 AM|1 PM",
  "9:00-10:00|10:00-11:00",
  "Monday|Tuesday|Wednesday|Thursday|Friday|Saturday|Sunday",
  "Mon|Tues|Thurs|Sun|Other",
  "Mo|Di|Mi|Do|Fr|Sa|So",
  "lun|mar|mié|dom",
  "月曜日|火曜日|日曜日",
  "Jan|Feb|Mar|Apr|Sept|Dec",
  "janvier|février|août|décembre",
  "Tier 1|Tier 2|Tier 10",
  "Desktop|Mobile|Tablet",
])("an attribute's blocks are listed as %s", async (text) => {
  const values = text.split("|");
  expect(await listed(values)).toEqual({ order: values, warnings: "" });
});

test("dates that can be read in two ways are listed with a warning, which --date-order settles", async () => {
  const dates = ["01/02/2025", "02/01/2025", "03/01/2025"];
  expect((await listed(dates)).warnings).toMatch(/--date-order/);
  expect(await listed(dates, { dateOrder: "mdy" })).toEqual({ order: dates, warnings: "" });
  expect((await listed(dates, { dateOrder: "dmy" })).order).toEqual([dates[1], dates[2], dates[0]]);
});

test("a matrix keeps the order of its items, and lists its blocks in their natural order", async () => {
  const { instance } = await importTable(",25-34,9-17\nA,1,2", { matrix: true, attributes: ["age"] });
  expect(instance.toJSON()).toMatchObject({
    items: ["25-34", "9-17"],
    mediators: [{ partition: [["9-17"], ["25-34"]] }],
  });
});
