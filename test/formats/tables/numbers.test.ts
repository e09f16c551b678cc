import { expect, test } from "vitest";
import { imported } from "./support.js";

const BID = { bidder: "who", attributes: ["a"], value: "bid" };

/** The values of a table with these bids, and these cells in a column that is not imported. */
async function read(bids, { delimiter = ";", others = [], ...options } = {}) {
  const rows = bids.map((bid, index) => ["A", index, `"${bid}"`, `"${others[index] ?? ""}"`].join(delimiter));
  const table = [["who", "a", "bid", "other"].join(delimiter), ...rows].join("\n");
  return (await imported(table, { ...BID, ...options })).values[0].map(String);
}

test.each([
  ["0.1", "1/10"],
  [".5", "1/2"],
  ["5.", "5"],
  ["+7", "7"],
  ["-0.00", "0"],
  ["0,125", "1/8"],
  ["1234,567", "1234567/1000"],
  ["9007199254740993", "9007199254740993"],
  ["1.234E+03", "1234"],
  ["1,5e-1", "3/20"],
  ["1,234,567", "1234567"],
  ["1.234.567", "1234567"],
  ["12,34,567", "1234567"],
  ["1 234", "1234"],
  ["12.5%", "1/8"],
  ["12,5 %", "1/8"],
  ["US$ 3", "3"],
  ["R$ 3,50", "7/2"],
  ["$.50", "1/2"],
  ["3 EUR", "3"],
  ["Rs.50", "50"],
  ["Fr. 5.50", "11/2"],
  ["12 kr.", "12"],
  ["4,50 zł", "9/2"],
  ["$ -", "0"],
  ["—", "0"],
])("%s is %s", async (written, exact) => {
  expect(await read([written])).toEqual([exact]);
});

test.each([
  "1,23,4",
  "1.2.3",
  "12 34",
  "5k",
  "5 M",
  "$5K",
  "$5M",
  "50¢",
  "about 5",
  "< 10",
  "10+",
  "1-2",
  "3/4",
  "10²",
  "0x10",
  "NaN",
  "Infinity",
  "#N/A",
  "2024-03-01",
  "1,234e5,6",
  ".",
])("%s is refused", async (written) => {
  await expect(read(["1", written])).rejects.toThrow(/^line 3, column "bid": .* is not a number/);
});

test("--missing is advised only for a text that shows no value", async () => {
  await expect(read(["n/a"])).rejects.toThrow('--missing "n/a"');
  await expect(read(["1.2K"])).rejects.toThrow(/^(?!.*--missing)/);
});

test.each(["-5", "−5", "($5.00)", "5-", "$-5"])("%s is negative", async (written) => {
  await expect(read([written])).rejects.toThrow(/line 2, column "bid": .* is negative/);
});

test("a later number decides the decimal mark of the earlier ones", async () => {
  expect(await read(["1,250", "1.250", "0.5"])).toEqual(["1250", "5/4", "1/2"]);
  expect(await read(["1,250", "1.250", "0,5"])).toEqual(["5/4", "1250", "1/2"]);
});

test("other numeric columns decide, but not those that also hold text", async () => {
  expect(await read(["1.250", "3"], { others: ["2", "0,5 %"] })).toEqual(["1250", "3"]);
  await expect(read(["1.250", "3"], { others: ["4.2", "4.2 beta"] })).rejects.toThrow("--decimal");
  expect(await read(["2", "3"], { others: ["1e9999", "1.5"] })).toEqual(["2", "3"]);
});

test("a truly ambiguous file is refused until --decimal settles it", async () => {
  await expect(read(["1.250", "3"])).rejects.toThrow(
    /"1.250" \(line 2, column "bid"\).*--decimal point or --decimal comma/,
  );
  expect(await read(["1.250"], { decimal: "." })).toEqual(["5/4"]);
  expect(await read(["1.250"], { decimal: "," })).toEqual(["1250"]);
});

test("plain CSV has decimal points", async () => {
  expect(await read(["1.250"], { delimiter: "," })).toEqual(["5/4"]);
  expect(await read(["$1,250"], { delimiter: "," })).toEqual(["1250"]);
  await expect(read(["1,250"], { delimiter: "," })).rejects.toThrow("--decimal");
});

test("a file may not mix decimal marks or currencies", async () => {
  await expect(read(["1.5", "2,5"])).rejects.toThrow(/"1.5" \(line 2.*point and "2,5" \(line 3.*comma/);
  await expect(read(["1.5"], { decimal: "," })).rejects.toThrow(/"1.5".*point and --decimal says a comma/);
  await expect(read(["$1", "2", "3 €"])).rejects.toThrow(/line 2.*line 4.*different currencies/);
});

test("digits and exponents are limited, so that the instance can be read back", async () => {
  await expect(read(["1e1001"])).rejects.toThrow(/line 2.*exponent/);
  await expect(read(["7".repeat(2001)])).rejects.toThrow(/line 2.*2,001 digits/);
  await expect(read([`${"7".repeat(1500)}e1000`])).rejects.toThrow("past the limit of 2000 digits");
});
