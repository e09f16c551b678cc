import { expect, test } from "vitest";
import { displacedBy, optionsOf, withValue } from "../../src/app/choices/settings.js";
import { reword } from "../../src/app/choices/wording.js";
import { previewTable } from "../../src/app/worker/preview.js";
import { read } from "../../src/app/worker/reading.js";
import { InputError } from "../../src/core/errors.js";
import { workbook, zip } from "../formats/tables/workbook.mjs";

const COLUMNS = { bidder: "who", attributes: ["a"], total: "spend", weight: "n" };
const table = (...rows) => ["who,a,n,spend", ...rows].join("\n");
const GOOD = table("A,x,10,3", "B,x,20,4");
const SHEET = GOOD.split("\n").map((line) => line.split(","));
const BOOK = workbook({ May: SHEET, June: SHEET });

/** The refusal or the notes that the page shows under these settings. */
async function messagesFor(content, values) {
  const [bytes, settings] = [Buffer.from(content), optionsOf(values)];
  try {
    const { options } = await previewTable(bytes, settings);
    const all = { ...settings, ...(!settings.matrix && { ...options, ...COLUMNS }) };
    return (await read({ file: new File([bytes], "report"), options: all })).notes;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [error.message];
  }
}

const spelt = (phrase) =>
  phrase.map((part) => (typeof part === "string" ? part : `[${part.label}]`)).join("");

/** Presses each button, and each that follows from it. */
async function explore(content, values, depth = 3) {
  for (const message of await messagesFor(content, values)) {
    const phrase = reword(message, values);

    expect(spelt(phrase)).toMatch(/^[^a-z].*[.?]$/s);
    expect(spelt(phrase)).not.toMatch(/--|\bROWS\b|\bimport\b|\b[Gg]ive \[/);
    for (const { id, value } of phrase.filter((part) => part.value !== undefined)) {
      const cleared = Object.fromEntries(displacedBy(id).map((other) => [other, ""]));
      const next = { ...values, ...cleared, [id]: withValue(values, id, value) };
      expect(await messagesFor(content, next), `after ${id}: ${value}`).not.toContain(message);
      if (depth > 0) await explore(content, next, depth - 1);
    }
  }
}

test.each([
  ["a word for a number", table("A,x,10,3", "B,x,20,n/a"), {}],
  ["a long word for a number", table("A,x,10,3", `B,x,20,${"unknown ".repeat(9)}`), {}],
  ["a negative weight", table("A,x,-10,3", "B,x,20,4"), {}],
  ["short rows", table("A,x,10,3", "B,x", "B,y,2", "B,x,20,4"), { "keep-rows": "9" }],
  ["a doubtful total", table("A,x,10,3", "B,x,20,4", "Total,,31,9"), {}],
  ["labels written once", table("A,x,10,3", ",y,5,1", "B,x,20,4", ",y,7,2"), {}],
  ["a doubtful mark", "who;a;n;spend\nA;x;1;1,250\nB;x;1;2", {}],
  ["the wrong mark", table("A,x,10,3.5", "B,x,20,4"), { decimal: "comma" }],
  ["two currencies", "who,a,n,spend,currency\nA,x,1,2,USD\nB,x,3,4,EUR", {}],
  ["a condition that nothing meets", GOOD, { where: "a=z" }],
  ["a condition that everything meets", GOOD, { where: "a!=z" }],
  ["no condition", GOOD, { where: "a" }],
  ["a least weight", GOOD, { "min-weight": "15" }],
  ["a header past the end", GOOD, { "header-row": "9" }],
  ["a sheet of a text", GOOD, { sheet: "May" }],
  ["an unknown sheet", BOOK, { sheet: "July" }],
  ["a workbook in an archive", zip({ "report.xlsx": BOOK }), {}],
  ["a workbook among several files", zip({ "report.xlsx": BOOK, "other.csv": GOOD }), {}],
  ["another code page", Buffer.from(table("\xcf\xf0\xe8\xe2\xe5\xf2,x,1,2"), "latin1"), {}],
  ["stray quotes", table('"A,x,10,3', "B,x,20,4", 'C",y,5,1'), {}],
  ["a quote that stays open", table('"A" Ltd,x,10,3', "B,x,20,4"), {}],
  ["dates in doubt", table("A,03/04/2025,1,2", "B,05/04/2025,1,2"), { where: "a<2025-04-04" }],
  [
    "dates in another order",
    table("A,13/04/2025,1,2"),
    { where: "a<2025-04-04", "date-order": "month first" },
  ],
  ["a word for a date", table("A,13/04/2025,1,2"), { where: "a<soon" }],
  ["JSON Lines", '{"a": 1}\n{"a": 2}', {}],
  ["prose", "Dear reader\nhere is the report", {}],
  ["bidders by number in a cross-tab", "id,x,y\n1,2,3\n4,5,6", { matrix: "on" }],
  ["a condition on a cross-tab", "id,x,y\nA,2,3", { matrix: "on", where: "x=2" }],
])("speaks of %s in sentences, and no remedy brings its own message back", (_, content, values) =>
  explore(content, values),
);

test.each([
  [
    table("A,03/04/2025,1,2", "B,05/04/2025,1,2"),
    { where: "a<2025-04-04" },
    "Choose [Dates: day first] or [Dates: month first].",
  ],
  [table('"A,x,10,3', "B,x,20,4", 'C",y,5,1'), {}, "Choose [Quotes: are part of the text] if"],
])("offers both readings of %j", async (content, values, remedies) => {
  const [message] = await messagesFor(content, values);
  expect(spelt(reword(message, values))).toContain(remedies);
});

test("a condition that a message only mentions is no remedy", () => {
  expect(reword('no row meets --where "Day<2020" (the column has "2024")')).toEqual([
    "No row meets ",
    'the condition "Day<2020"',
    ' (the column has "2024").',
  ]);
});

test("what mends the test file leaves the first file alone", () => {
  const [, { id, value }] = reword(
    'the table could be sheet "May" or sheet "June": choose one with --sheet',
    {},
    true,
  );
  expect([optionsOf({ [id]: value }), optionsOf({ [id]: value }, true)]).toEqual([{}, { sheet: "May" }]);
});

test("a table in which nothing is paid is refused", async () => {
  expect(await messagesFor(table("A,x,1,USD", "B,x,2,USD"), { missing: "USD" })).toEqual([
    expect.stringContaining("every amount is 0"),
  ]);
});
