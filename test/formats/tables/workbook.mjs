// Writes small xlsx files, sound or broken in a chosen way, for the tests and the benchmark.
import { Buffer } from "node:buffer";
import { crc32, deflateRawSync } from "node:zlib";

const OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';

/** Little-endian fields, each given as [bytes, value]. */
function fields(...pairs) {
  return Buffer.concat(
    pairs.map(([length, value]) => {
      const field = Buffer.alloc(length);
      field.writeUIntLE(value, 0, length);
      return field;
    }),
  );
}

/** `lie` may change what the directory says about a part: its `size` and `checksum`. */
export function zip(parts, lie = (path, facts) => facts) {
  const [body, directory] = [[], []];
  let offset = 0;
  for (const [path, content] of Object.entries(parts)) {
    const [name, bytes] = [Buffer.from(path), Buffer.from(content)];
    const packed = deflateRawSync(bytes, { level: 1 });
    const { size, checksum } = lie(path, { size: bytes.length, checksum: crc32(bytes) });
    const facts = fields([2, 20], [2, 0], [2, 8], [4, 0], [4, checksum], [4, packed.length], [4, size]);
    const described = Buffer.concat([facts, fields([2, name.length], [2, 0])]);
    body.push(fields([4, 0x04034b50]), described, name, packed);
    directory.push(fields([4, 0x02014b50], [2, 20]), described, fields([6, 0], [4, 0], [4, offset]), name);
    offset += 4 + described.length + name.length + packed.length;
  }
  const [listing, count] = [Buffer.concat(directory), Object.keys(parts).length];
  const end = fields(
    [4, 0x06054b50],
    [4, 0],
    [2, count],
    [2, count],
    [4, listing.length],
    [4, offset],
    [2, 0],
  );
  return Buffer.concat([...body, listing, end]);
}

/**
 * The parts of a workbook with these rows on each sheet. A cell is a number, a text, null, or
 * `[attributes, inner XML]`. Style 1 is a built-in date, 2 a custom date, 3 a currency, and 4 to 6 are
 * durations.
 */
export function workbookParts(sheets, { hidden = [], merges = [], settings = "" } = {}) {
  const texts = new Map();
  const cellXml = (cell, address) => {
    if (cell === null) return "";
    if (Array.isArray(cell)) return `<c r="${address}" ${cell[0]}>${cell[1]}</c>`;
    if (typeof cell === "number") return `<c r="${address}"><v>${cell}</v></c>`;
    if (!texts.has(cell)) texts.set(cell, texts.size);
    return `<c r="${address}" t="s"><v>${texts.get(cell)}</v></c>`;
  };
  const rowXml = (row, index) =>
    `<row r="${index + 1}">${row.map((cell, column) => cellXml(cell, String.fromCharCode(65 + column) + (index + 1))).join("")}</row>`;
  const merged = merges.map((range) => `<mergeCell ref="${range}"/>`).join("");
  const links = (...pairs) =>
    `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${pairs
      .map(([kind, target], id) => `<Relationship Id="r${id}" Type="${OFFICE}/${kind}" Target="${target}"/>`)
      .join("")}</Relationships>`;
  const titles = Object.keys(sheets);
  const tabs = titles.map(
    (name, id) =>
      `<sheet name="${name}" sheetId="${id + 1}" r:id="r${id}"${hidden.includes(name) ? ' state="hidden"' : ""}/>`,
  );
  const parts = {
    "_rels/.rels": links(["officeDocument", "xl/workbook.xml"]),
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${OFFICE}"><sheets>${tabs.join("")}</sheets>${settings}</workbook>`,
    "xl/_rels/workbook.xml.rels": links(
      ...titles.map((_, id) => ["worksheet", `worksheets/sheet${id + 1}.xml`]),
      ["sharedStrings", "/xl/sharedStrings.xml"],
      ["styles", "styles.xml"],
    ),
    "xl/styles.xml":
      `<styleSheet ${MAIN}><numFmts><numFmt numFmtId="164" formatCode="dd\\.mm\\.yyyy"/><numFmt numFmtId="166" formatCode="[h]:mm"/>` +
      `<numFmt numFmtId="165" formatCode="[Red]#,##0.00&quot; dollars&quot;"/></numFmts>` +
      `<cellXfs>${[0, 14, 164, 165, 46, 166, 21].map((format) => `<xf numFmtId="${format}"/>`).join("")}</cellXfs></styleSheet>`,
  };
  titles.forEach((name, id) => {
    parts[`xl/worksheets/sheet${id + 1}.xml`] =
      `<worksheet ${MAIN}><sheetData>${sheets[name].map(rowXml).join("")}</sheetData>${merged && `<mergeCells>${merged}</mergeCells>`}</worksheet>`;
  });
  const escaped = [...texts.keys()].map((text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;"));
  parts["xl/sharedStrings.xml"] =
    `<sst ${MAIN}>${escaped.map((text) => `<si><t>${text}</t></si>`).join("")}</sst>`;
  return parts;
}

export const workbook = (sheets, options) => zip(workbookParts(sheets, options));
