// Workbooks as other programs, versions and locales write them.
import { expect, test } from "vitest";
import { imported } from "./support.js";
import { workbook, workbookParts, zip } from "./workbook.mjs";

const BIDS = { bidder: "who", attributes: ["a"], value: "bid" };
const HEADER = ["who", "a", "bid", "n"];
const [SHEET, STYLES, BOOK] = ["xl/worksheets/sheet1.xml", "xl/styles.xml", "xl/workbook.xml"];

function edited(rows, path, edit) {
  const parts = workbookParts({ Bids: [HEADER, ...rows] });
  return zip({ ...parts, [path]: edit(parts[path]) });
}
const itemOf = async (cell, path, edit) =>
  (await imported(edited([["A", cell, 1]], path, edit), BIDS)).items[0];
const DATE = ['s="1"', "<v>45731.5</v>"];

test("the 1904 date system outlasts the extension that Excel 2013 adds", async () => {
  const settings =
    '<workbookPr date1904="1"/><extLst><ext><x15:workbookPr chartTrackingRefBase="1"/></ext></extLst>';
  expect(await itemOf(DATE, BOOK, (xml) => xml.replace("</sheets>", `$&${settings}`))).toBe(
    "2029-03-16 12:00:00",
  );
});

const formatted = (id, code) => (xml) =>
  xml
    .replace('<xf numFmtId="14"/>', `<xf numFmtId="${id}"/>`)
    .replace("</numFmts>", code ? `<numFmt numFmtId="${id}" formatCode="${code}"/>$&` : "$&");

test.each([
  [71],
  [81],
  ...[
    "[$-411]ggge",
    "aaaa",
    "bbbb",
    "ДД.ММ.ГГГГ",
    "ว/ด/ปปปป",
    "[$-F800]",
    "d/m/yy;0",
    "TT.MM.JJJJ hh:mm:ss,000",
  ].map((code) => [170, code]),
])("the format %s %s is a date", async (id, code) =>
  expect(await itemOf(DATE, STYLES, formatted(id, code))).toBe("2025-03-15 12:00:00"),
);

test.each(["General", "Standard", "G/標準", "0.00E+00", "#,##0 [$USD]", "@"])(
  "the format %s is none",
  async (code) => {
    expect(await itemOf(DATE, STYLES, formatted(170, code))).toBe("45731.5");
  },
);

test("conditional formats and alternative styles do not displace a cell's own", async () => {
  const edit = (xml) =>
    xml
      .replace(
        '<xf numFmtId="0"/>',
        "<mc:AlternateContent><mc:Choice>$&</mc:Choice><mc:Fallback>$&</mc:Fallback></mc:AlternateContent>",
      )
      .replace("<cellXfs>", '<dxfs><dxf><numFmt numFmtId="14" formatCode="0.0"/></dxf></dxfs>$&');
  expect(await itemOf(DATE, STYLES, edit)).toBe("2025-03-15 12:00:00");
});

test.each([
  [['t="d"', "<v>2024-06-16T00:00:00.000Z</v>"], "2024-06-16"],
  [['t="d"', "<v>2024-06-16T09:29:59.9999</v>"], "2024-06-16 09:30:00"],
  [['s="1"', "<v>1</v>"], "1900-01-01"],
])("the cell %j is %s", async (cell, item) => expect(await itemOf(cell, SHEET, String)).toBe(item));

test.each([
  ["spaces around =", (xml) => xml.replaceAll('="', ' = "')],
  [
    "a row opened for each cell",
    (xml) => xml.replace(/<\/c>(?=<c r="[A-Z](\d)")/g, '</c></row><row r="$1">'),
  ],
  ["numbers on cells alone", (xml) => xml.replace(/<row r="\d">/g, "<row>")],
  ["no numbers at all", (xml) => xml.replace(/ r="\w+"/g, "")],
])("a sheet with %s is read", async (_, edit) => {
  const { items, values } = await imported(
    edited(
      [
        ["A", "x", 1],
        ["A", "y", 2],
      ],
      SHEET,
      edit,
    ),
    BIDS,
  );
  expect({ items, values }).toEqual({ items: ["x", "y"], values: [[1, 2]] });
});

test.each([
  [(xml) => xml.replace('r="B2" t="s"', 'r="B2" t=s'), /attributes of <c>/],
  [(xml) => xml.replace('r="B2" t="s"', 'r="B2" t="n" t="s"'), /attributes of <c>/],
  [(xml) => xml.replace('r="B2"', 'r="A2"'), /one of its cells twice/],
])("a damaged sheet is refused", async (edit, message) => {
  await expect(imported(edited([["A", "x", 1]], SHEET, edit), BIDS)).rejects.toThrow(message);
});

const merged = (rows, merges, more) =>
  imported(workbook({ Bids: [HEADER, ...rows] }, { merges }), { ...BIDS, ...more });

test("a merged value is that of each row, and a merged weight too, with a warning", async () => {
  const rows = [
    ["A", "x", 5, 10],
    ["A", "y", null, null],
  ];
  const { prior, values, summary } = await merged(rows, ["C2:C3", "D2:D3"], { weight: "n" });
  expect({ prior, values }).toEqual({ prior: [10, 10], values: [[5, 5]] });
  expect(summary.warnings).toEqual(['row 3: a merged cell of "n" counts in full for each of its rows']);
});

test.each([{ skipRows: "2" }, { where: ["who!=C"] }])(
  "a merged label outlasts its first row under %j",
  async (more) => {
    const rows = [
      ["C", "x", "?"],
      ["A", null, 3],
      ["A", "y", 4],
    ];
    expect(await merged(rows, ["B2:B3"], more)).toMatchObject({ items: ["x", "y"], values: [[3, 4]] });
  },
);

test("a row that is merged throughout counts once", async () => {
  const rows = [
    ["A", "x", 5, "first"],
    [null, null, null, "second"],
    ["A", "y", 1],
  ];
  expect((await merged(rows, ["A2:A3", "B2:B3", "C2:C3"])).prior).toEqual([1, 1]);
});
