// The parts of an xlsx workbook that its sheets share: their list, the texts and the date styles.
import { posix } from "node:path";
import { InputError, quote } from "../../../core/errors.js";
import { SIZE_LIMITS, requireAtMost } from "../../../core/size-limits.js";
import { type Sheet, fold, positionIn } from "../sheet.js";
import { type Archive, damaged, openArchive, unescapeXml } from "./archive.js";
import { CellText, type SharedParts, worksheet } from "./worksheet.js";

interface Link {
  readonly id: string | undefined;
  readonly kind: string;
  readonly path: string;
}

/** The sheet that `wanted` names, or else every sheet that is not hidden. */
export async function workbookSheets(bytes: Uint8Array, wanted: string | undefined): Promise<Sheet[]> {
  const archive = await openArchive(bytes);
  const book = (await readLinks(archive, "")).find(({ kind }) => kind === "officeDocument");
  if (!book?.path.endsWith(".xml")) throw damaged("save it as xlsx or CSV");
  const links = await readLinks(archive, book.path);
  const pathOf = (kind: string): string | undefined => links.find((link) => link.kind === kind)?.path;

  const tabs: { name: string; hidden: boolean; path: string }[] = [];
  let countsFrom1904 = false;
  await archive.readXml(book.path, {
    open(tag, attributes) {
      if (tag === "workbookPr") countsFrom1904 = ["1", "true"].includes(attributes().date1904 ?? "");
      if (tag !== "sheet") return;
      const { name = "", state = "visible", ...rest } = attributes();
      const id = Object.entries(rest).find(([key]) => key.endsWith(":id"))?.[1];
      const link = links.find((link) => link.id === id && link.kind === "worksheet");
      if (link) tabs.push({ name: unescapeXml(name), hidden: state !== "visible", path: link.path });
    },
  });
  const chosen = tabs.filter(({ name, hidden }, index) =>
    wanted === undefined ? !hidden : fold(name) === fold(wanted) || positionIn(wanted) === index,
  );
  if (chosen.length === 0) {
    const names = tabs.map(({ name }) => quote(name)).join(", ") || "none";
    throw new InputError(
      `there is no ${wanted ? `sheet ${quote(wanted)}` : "sheet"}; --sheet takes: ${names}`,
    );
  }
  const shared: SharedParts = {
    texts: await readTexts(archive, pathOf("sharedStrings")),
    isDateStyle: await readDateStyles(archive, pathOf("styles")),
    countsFrom1904,
  };
  return chosen.map(({ name, path }) => worksheet(archive, path, name, shared));
}

async function readLinks(archive: Archive, part: string): Promise<Link[]> {
  const folder = posix.dirname(part);
  const list = posix.join(folder, "_rels", `${posix.basename(part)}.rels`);
  const links: Link[] = [];
  if (!archive.has(list)) return links;
  await archive.readXml(list, {
    open(tag, attributes) {
      if (tag !== "Relationship") return;
      const { Id: id, Type: type = "", Target: target = "" } = attributes();
      const path = posix.resolve("/", folder, unescapeXml(target)).slice(1);
      if (archive.has(path)) links.push({ id, kind: posix.basename(type), path });
      else if (type.endsWith("/worksheet")) throw damaged(`it has no part ${quote(path)}`);
    },
  });
  return links;
}

async function readTexts(archive: Archive, path: string | undefined): Promise<string[]> {
  const texts: string[] = [];
  if (path === undefined) return texts;
  const current = new CellText();
  await archive.readXml(path, {
    open: (tag) => current.open(tag),
    text: (text) => current.add(text),
    close(tag) {
      current.close(tag);
      if (tag === "si") requireAtMost(texts.push(current.take()), SIZE_LIMITS.tableCells, "texts or more");
    },
  });
  return texts;
}

/** The formats for dates and times that every workbook has, as ranges of their numbers. */
const BUILT_IN_DATES = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
];

/** A workbook stores a date as a number; only the cell's style tells the two apart. */
async function readDateStyles(archive: Archive, path: string | undefined): Promise<boolean[]> {
  const isDateStyle: boolean[] = [];
  if (path === undefined) return isDateStyle;
  const isDateFormat = new Map<number, boolean>();
  let inCellStyles = false;
  await archive.readXml(path, {
    open(tag, attributes) {
      const { numFmtId, formatCode = "" } = attributes();
      const format = Number(numFmtId);
      if (tag === "cellXfs") inCellStyles = true;
      if (tag === "numFmt") {
        const withoutLiterals = unescapeXml(formatCode.slice(0, 1000)).replace(
          /"[^"]*"|\[[^\]]*\]|[\\_*]./g,
          "",
        );
        isDateFormat.set(
          format,
          /[dmyhs]/i.test(withoutLiterals) && !/[#?]|(?<!s\.0*)0/i.test(withoutLiterals),
        );
      }
      if (tag === "xf" && inCellStyles) {
        const builtIn = BUILT_IN_DATES.some(([first, last]) => first <= format && format <= last);
        isDateStyle.push(isDateFormat.get(format) ?? builtIn);
      }
    },
    close(tag) {
      if (tag === "cellXfs") inCellStyles = false;
    },
  });
  return isDateStyle;
}
