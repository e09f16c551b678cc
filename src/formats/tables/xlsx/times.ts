// A workbook stores dates and durations as numbers of days. Only a cell's style tells them from other numbers.
import { unescapeXml } from "../../xml.js";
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
  [79, 79, "duration"],
  [75, 76, "clock"],
  [78, 80, "clock"],
  [71, 81, "date"],
];
/** A number of days that is shown as a time of day is a duration, unless it is large enough for a real date. */
const LONGEST_CLOCK_DAYS = 1000;
/** The codes for parts of a date: English, for the eras and weekdays of East Asia, and as some locales spell them. */
const DATE_CODES = /[dyegbjtдгปดว]|aaa/i;
const CLOCK_CODES = /[hsчсชนท]/i;
/** Excel counts a 29 February 1900, which never was. */
const FALSE_LEAP_DAY = 60;

export async function readTimeStyles(archive: Archive, path: string | undefined): Promise<TimeStyle[]> {
  const styles: TimeStyle[] = [];
  if (path === undefined) return styles;
  const custom = new Map<number, TimeStyle>();
  // Conditional formats have lists of their own, whose numbers may clash with these.
  let list = "";
  await archive.readXml(path, {
    open(tag, attributes) {
      if (tag === "cellXfs" || tag === "numFmts") list = tag;
      if (list === "") return;
      const { numFmtId, formatCode = "" } = attributes();
      const format = Number(numFmtId);
      if (tag === "numFmt") custom.set(format, styleOf(unescapeXml(formatCode.slice(0, 1000))));
      if (tag === "xf") {
        const builtIn = BUILT_IN.find(([first, last]) => first <= format && format <= last)?.[2];
        styles.push(custom.has(format) ? custom.get(format) : builtIn);
      }
    },
    close(tag) {
      if (tag === list) list = "";
    },
  });
  return styles;
}

function styleOf(formatCode: string): TimeStyle {
  // The first section is the one for positive numbers.
  const [section] = formatCode.replace(/"[^"]*"|[\\_*]./g, "").split(";");
  if (/\[(h+|m+|s+|ч+|ช+)\]/i.test(section)) return "duration";
  if (/\[\$-(F800|x-sysdate)\]/i.test(section)) return "date";
  if (/\[\$-(F400|x-systime)\]/i.test(section)) return "clock";
  const fields = section.replace(/\[[^\]]*\]|AM\/PM|A\/P/gi, "").replace(/(?<=s)[.,]0+/i, "");
  if (/[#?0@]|general|standard|standaard|g\/|основной/i.test(fields)) return undefined;
  if (DATE_CODES.test(fields)) return "date";
  return CLOCK_CODES.test(fields) ? "clock" : /[mм]/i.test(fields) ? "date" : undefined;
}

export function showTime(days: number, style: TimeStyle, countsFrom1904: boolean): string {
  const seconds = Math.round(Math.abs(days) * 86_400);
  if (style === "duration" || (days >= 0 && days < (style === "clock" ? LONGEST_CLOCK_DAYS : 1))) {
    const fields = [seconds / 3600, (seconds / 60) % 60, seconds % 60];
    return (
      (days < 0 ? "-" : "") + fields.map((field) => String(Math.floor(field)).padStart(2, "0")).join(":")
    );
  }
  const start = countsFrom1904
    ? Date.UTC(1904, 0, 1)
    : Date.UTC(1899, 11, days > 0 && days < FALSE_LEAP_DAY ? 31 : 30);
  return showMoment(new Date(start + Math.sign(days) * seconds * 1000));
}

/** For a cell that holds its date in ISO 8601, as in a strict workbook. It is shown like any other date. */
export function showIsoTime(text: string): string {
  const [, date, time = "00:00"] = /^(\d{4}-\d\d-\d\d)(?:T([\d:.]+)Z?)?$/.exec(text.trim()) ?? [];
  if (!date) return text.replace(/^T?(\d\d:\d\d:\d\d)(\.\d*)?Z?$/, "$1");
  return showMoment(new Date(1000 * Math.round(Date.parse(`${date}T${time}Z`) / 1000)));
}

function showMoment(moment: Date): string {
  if (Number.isNaN(moment.getTime())) return "#DATE!";
  const [date, time] = moment.toISOString().split(/[T.]/);
  return time === "00:00:00" ? date : `${date} ${time}`;
}
