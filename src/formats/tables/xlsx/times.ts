// A workbook stores dates and durations as numbers of days. Only a cell's style tells them from other numbers.
import { unescapeXml } from "../../xml-text.js";
import type { Archive } from "./archive.js";

export type TimeStyle = "date" | "clock" | "duration" | undefined;

/** The formats that every workbook has, as ranges of their numbers. The first that fits counts. */
const BUILT_IN: readonly (readonly [number, number, TimeStyle])[] = [
  [46, 46, "duration"],
  [18, 21, "clock"],
  [45, 47, "clock"],
  [14, 22, "date"],
  [27, 36, "date"],
  [50, 58, "date"],
];
/** A number of days that is shown as a time of day is a duration, unless it is large enough for a real date. */
const LONGEST_CLOCK_DAYS = 1000;

export async function readTimeStyles(archive: Archive, path: string | undefined): Promise<TimeStyle[]> {
  const styles: TimeStyle[] = [];
  if (path === undefined) return styles;
  const custom = new Map<number, TimeStyle>();
  let inCellStyles = false;
  await archive.readXml(path, {
    open(tag, attributes) {
      const { numFmtId, formatCode = "" } = attributes();
      const format = Number(numFmtId);
      if (tag === "cellXfs") inCellStyles = true;
      if (tag === "numFmt") custom.set(format, styleOf(unescapeXml(formatCode.slice(0, 1000))));
      if (tag === "xf" && inCellStyles) {
        const builtIn = BUILT_IN.find(([first, last]) => first <= format && format <= last)?.[2];
        styles.push(custom.has(format) ? custom.get(format) : builtIn);
      }
    },
    close(tag) {
      if (tag === "cellXfs") inCellStyles = false;
    },
  });
  return styles;
}

function styleOf(formatCode: string): TimeStyle {
  const withoutLiterals = formatCode.replace(/"[^"]*"|[\\_*]./g, "");
  if (/\[(h+|m+|s+)\]/i.test(withoutLiterals)) return "duration";
  const fields = withoutLiterals.replace(/\[[^\]]*\]/g, "");
  if (!/[dmyhs]/i.test(fields) || /[#?]|(?<!s\.0*)0/i.test(fields)) return undefined;
  return /[hs]/i.test(fields) && !/[dy]/i.test(fields) ? "clock" : "date";
}

export function showTime(days: number, style: TimeStyle, countsFrom1904: boolean): string {
  const seconds = Math.round(Math.abs(days) * 86_400);
  if (style === "duration" || (days >= 0 && days < (style === "clock" ? LONGEST_CLOCK_DAYS : 1))) {
    const fields = [seconds / 3600, (seconds / 60) % 60, seconds % 60];
    return (
      (days < 0 ? "-" : "") + fields.map((field) => String(Math.floor(field)).padStart(2, "0")).join(":")
    );
  }
  const start = countsFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const moment = new Date(start + Math.sign(days) * seconds * 1000);
  if (Number.isNaN(moment.getTime())) return "#DATE!";
  const [date, time] = moment.toISOString().split(/[T.]/);
  return time === "00:00:00" ? date : `${date} ${time}`;
}
