// The parts of an xlsx workbook that its sheets share: their list, the texts and the styles.
import { InputError, quote } from "../../../core/errors.js";
import { SIZE_LIMITS, requireAtMost } from "../../../core/size-limits.js";
import { unescapeXml } from "../../xml.js";
import { type Sheet, fold, positionIn } from "../sheet.js";
import type { ZipEntry } from "../zip.js";
import { type Archive, damaged, openArchive } from "./archive.js";
import { readTimeStyles } from "./times.js";
import { CellText, type SharedParts, isTrue, worksheet } from "./worksheet.js";

interface Link {
  readonly id: string | undefined;
  readonly kind: string;
  readonly path: string;
}

/** The sheet that `wanted` names, or else every sheet that is not hidden. */
export async function workbookSheets(
  parts: readonly ZipEntry[],
  wanted: string | undefined,
): Promise<Sheet[]> {
  const archive = openArchive(parts);
  const book = (await readLinks(archive, "")).find(({ kind }) => kind === "officeDocument");
  if (!book?.path.endsWith(".xml")) throw damaged("save it as xlsx or CSV");
  const links = await readLinks(archive, book.path);
  const pathOf = (kind: string): string | undefined => links.find((link) => link.kind === kind)?.path;

  const tabs: { name: string; hidden: boolean; path: string }[] = [];
  let [countsFrom1904, isStale] = [false, false];
  await archive.readXml(book.path, {
    open(tag, attributes) {
      if (tag === "workbookPr") countsFrom1904 ||= isTrue(attributes().date1904);
      if (tag === "calcPr") isStale = isTrue(attributes().fullCalcOnLoad);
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
    timeStyles: await readTimeStyles(archive, pathOf("styles")),
    countsFrom1904,
    isStale,
  };
  return chosen.map(({ name, path }) => worksheet(archive, path, name, shared));
}

async function readLinks(archive: Archive, part: string): Promise<Link[]> {
  const list = part.replace(/[^/]*$/, "_rels/$&.rels");
  const links: Link[] = [];
  if (!archive.has(list)) return links;
  await archive.readXml(list, {
    open(tag, attributes) {
      if (tag !== "Relationship") return;
      const { Id: id, Type: type = "", Target: target = "" } = attributes();
      const path = resolve(part, unescapeXml(target));
      if (archive.has(path)) links.push({ id, kind: type.slice(type.lastIndexOf("/") + 1), path });
      else if (type.endsWith("/worksheet")) throw damaged(`it has no part ${quote(path)}`);
    },
  });
  return links;
}

/** The path of `target`, as the part `from` names it. */
function resolve(from: string, target: string): string {
  const steps = target.startsWith("/") ? [] : from.split("/").slice(0, -1);
  for (const step of target.split("/")) {
    if (step === "..") steps.pop();
    else if (step !== "" && step !== ".") steps.push(step);
  }
  return steps.join("/");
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
