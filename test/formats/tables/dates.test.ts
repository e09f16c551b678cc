import fc from "fast-check";
import { expect, test } from "vitest";
import { readDate } from "../../../src/formats/tables/order/dates.js";
import { imported } from "./support.js";

const DAY = 86_400_000;
const OPTIONS = { bidder: "who", attributes: ["row"], value: "bid" };
const table = (dates) =>
  ["day\twho\trow\tbid", ...dates.map((date, row) => `${date}\tA\t${row}\t1`)].join("\n");
const read = (dates, where, more) => imported(table(dates), { ...OPTIONS, where: [where].flat(), ...more });
const kept = async (...given) => (await read(...given)).items.map(Number).sort((a, b) => a - b);

const local = (locale, options) => {
  const format = new Intl.DateTimeFormat(locale, { ...options, timeZone: "UTC" });
  return (time) => format.format(time);
};
const iso = (time) => new Date(time).toISOString();
const WORDED = [
  ...["en-US", "en-GB", "de", "fr", "es", "it", "pt-BR", "nl", "pl", "ru", "tr", "ja", "ko"].flatMap(
    (locale) => ["long", "full"].map((dateStyle) => local(locale, { dateStyle })),
  ),
  ...["en-US", "en-GB", "fr", "es"].map((locale) => local(locale, { dateStyle: "medium" })),
  (time) => iso(time).slice(0, 10),
  (time) => iso(time).slice(0, 10).replaceAll("-", ""),
  (time) => iso(time).slice(0, 10).replaceAll("-0", "-").replaceAll("-", "/"),
];
const TIMED = [
  iso,
  (time) => new Date(time).toUTCString(),
  local("en-US", { dateStyle: "medium", timeStyle: "short" }),
];
const OPERATORS = {
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "=": (a, b) => a === b,
  "!=": (a, b) => a !== b,
};

test("--where compares dates as the calendar does, however the column and the option spell them", async () => {
  const day = fc.integer({ min: 19_700, max: 20_200 });
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(day, fc.nat(1439)), { minLength: 1, maxLength: 6 }),
      fc.constantFrom(...WORDED, ...TIMED),
      fc.constantFrom(...WORDED),
      fc.constantFrom(...Object.keys(OPERATORS)),
      async (moments, inColumn, inOption, operator) => {
        const [[limit]] = moments;
        const days = [...moments, [limit - 1, 1439], [limit, 0], [limit + 1, 0]];
        const dates = days.map(([day, minute]) => inColumn(day * DAY + minute * 60_000));
        const expected = [...days.keys()].filter((row) => OPERATORS[operator](days[row][0], limit));
        expect(await kept(dates, `day${operator}${inOption(limit * DAY)}`)).toEqual(expected);
      },
    ),
    { numRuns: 300 },
  );
});

test.each([
  ["15-Mar-25", "2025-03-15T00:00", "2025-03-16T00:00"],
  ["15MAR2025", "2025-03-15T00:00", "2025-03-16T00:00"],
  ["March 1st, 2025", "2025-03-01T00:00", "2025-03-02T00:00"],
  ["Mar-25", "2025-03-01T00:00", "2025-04-01T00:00"],
  ["12/2025", "2025-12-01T00:00", "2026-01-01T00:00"],
  ["Q2 2025", "2025-04-01T00:00", "2025-07-01T00:00"],
  ["2025-W01", "2024-12-30T00:00", "2025-01-06T00:00"],
  ["2025031509", "2025-03-15T09:00", "2025-03-15T10:00"],
  ["2025-03-01 - 2025-03-07", "2025-03-01T00:00", "2025-03-08T00:00"],
  ["Sat Mar 15 12:30:00 UTC 2025", "2025-03-15T12:30", "2025-03-15T12:30"],
  ["15/Mar/2025:10:00:00 +0100", "2025-03-15T10:00", "2025-03-15T10:00"],
  ["15/3/2025 12:05 AM", "2025-03-15T00:05", "2025-03-15T00:05"],
  ["2025. 3. 15. 오후 2:30", "2025-03-15T14:30", "2025-03-15T14:30"],
])("%s runs from %s to %s", (text, start, end) => {
  const { dmy } = readDate(text);
  expect([iso(dmy.start).slice(0, 16), iso(dmy.end).slice(0, 16)]).toEqual([start, end]);
});

test.each([
  "18-24",
  "10-12",
  "3.2025",
  "1.5",
  "Campaign 1",
  "2025-02-30",
  "2025-03-15 25:00",
  "300x250",
  "45731",
])("%s is no date", (text) => expect(readDate(text)).toBeUndefined());

const DOUBTFUL = ["02/03/2025", "01/04/2025", "05/01/2025"];

test.each([
  [[...DOUBTFUL, "13/01/2025"], "day<03/03/2025", {}, [0, 2, 3]],
  [[...DOUBTFUL, "01/13/2025"], "day<02/01/2025", {}, [1, 3]],
  [DOUBTFUL, "day<2025-03-01", { dateOrder: "dmy" }, [2]],
  [DOUBTFUL, "day<2025-03-01", { dateOrder: "mdy" }, [0, 1]],
  [DOUBTFUL, "day=01/04/2025", {}, [1]],
  [["15/03/25", "02/04/25", "28/02/25"], "day<2025-03-20", {}, [0, 2]],
  [["25-03-15", "25-04-02", "25-02-28"], "day<2025-03-20", { dateOrder: "ymd" }, [0, 2]],
  [["2025-02-28", "2025-03-31", "2025-04-01"], "day<=2025-03", {}, [0, 1]],
  [["2024-12-31", "2025-03-31"], "day>=2025", {}, [1]],
  [["2025-03-15", "2025-03-15 13:00:00"], "day<2025-03-15 12:00", {}, [0]],
  [["2025-03-15T01:00+02:00", "2025-03-15T01:00Z"], "day<2025-03-15T00:00Z", {}, [0]],
  [["Mar 9", "Mar 10", "Feb 28"], "day<Mar 10", {}, [0, 2]],
  [["April", "January", "March"], "day<Mar", {}, [1]],
  [["Friday", "Monday", "Sunday"], "day<=Fri", {}, [0, 1]],
  [["9:00", "10:00", "1 PM"], "day<12:00", {}, [0, 1]],
  [["1950", "2010", "195001"], "day>2000", {}, [1, 2]],
  [["2025", "2025-Q1", "2025-01", "2024"], "day=2025", {}, [0]],
  [["2025", "2025-Q1", "2025-01", "Q1 2025"], "day!=2025-Q1", {}, [0, 2]],
  [["2025-03-15", "2025-03-15 13:00:00", "2025-03-16"], "day=2025-03-15", {}, [0, 1]],
  [["2025-09", "2025-10", "2025-11", "2025-13"], "day<2025-11", {}, [0, 1]],
  [["2025-09", "2025-10", "2025-11", "2025-14"], "day>=2025-13", {}, [3]],
  [["2025-03-14 23", "2025-03-15T07", "2025-03-16 00:00 HKT"], "day<=2025-03-15", {}, [0, 1]],
  [["Feb-14", "Feb-15", "Feb-28", "Mar-01", "Mar-02"], "day<Feb-20", {}, [0, 1]],
  [["Dec 24", "Jan 25", "Feb 25"], "day<Feb 25", {}, [0, 1]],
  [["Dec-24", "Jan-25", "Feb-25"], "day<2025-02", {}, [0, 1]],
  [["Jan 01", "Feb 01", "Mar 01"], "day<Feb 15", {}, [0, 1]],
  [["25-Mar-14", "25-Mar-15", "25-Apr-01"], "day<2025-03-15", { dateOrder: "ymd" }, [0]],
  [["14-Mar-25", "15-Mar-25", "01-Apr-25"], "day<15-Mar-25", {}, [0]],
  [["2025-03-01", "soon 3"], ["day<2025-04-01", "row=0"], {}, [0]],
])("%j under %s and %j keeps the rows %j", async (dates, where, more, rows) => {
  expect(await kept(dates, where, more)).toEqual(rows);
});

test.each([
  [DOUBTFUL, "day<2025-03-15", {}, /"02\/03\/2025" in "day".*--date-order dmy or --date-order mdy/],
  [DOUBTFUL, "day<15/03/2025", {}, /--date-order/],
  [DOUBTFUL, "day=2025-03-02", {}, /--date-order/],
  [["2025-03-01", "2025-04-01"], "day<03/04/2025", {}, /"03\/04\/2025" in --where.*--date-order/],
  [["25-03-15", "25-04-02"], "day<2025-03-20", {}, /--date-order ymd/],
  [["25-Mar-14", "25-Apr-01"], "day<2025-03-20", {}, /--date-order ymd/],
  [["13/01/2025", "01/13/2025"], "day<2025-03-15", {}, /both "13\/01\/2025" and "01\/13\/2025"/],
  [["13/01/2025"], "day<2025-03-15", { dateOrder: "mdy" }, /no date under --date-order mdy/],
  [["2025-03-01"], "day<2025-02-30", {}, /"2025-02-30" in --where is none/],
  [["2025-03-01"], "day<31/02/25", {}, /in --where is none/],
  [["2025-03-01"], "day<Mar 15", {}, /only one of the two has a year/],
  [["2025-03-01", "2025-03-02", "2025-13-45"], "day<2025-03-15", {}, /line 4.*cannot read "2025-13-45"/],
  [["45731", "45732"], "day<2025-03-15", {}, /line 2.*cannot read "45731"/],
  [["2025-03-01"], "day<2025-03-15", { dateOrder: "dym" }, /--date-order/],
])("%j under %s and %j is refused", async (dates, where, more, message) => {
  await expect(read(dates, where, more)).rejects.toThrow(message);
});

test.each([
  [["2025-03-01", "-"], /leaves out rows with no date/],
  [["Feb 2025", "Mar 2025"], /cuts through "Mar 2025"/],
])("%j is read with a warning", async (dates, warning) => {
  expect((await read(dates, "day<2025-03-15")).summary.warnings.join()).toMatch(warning);
});

test.each([
  [["Feb-14", "Feb-15", "Mar-01"], "day<Feb-20", [/"Feb-20" is read as a month and a day/]],
  [["Dec 30", "Dec 31", "Jan 1", "Jan 2"], "day<Jan 2", [/January before December/]],
  [["Feb 27", "Feb 28", "Mar 01"], "day<Feb 28", []],
])("%j under %s warns of %s", async (dates, where, patterns) => {
  const { warnings } = (await read(dates, where)).summary;
  expect(warnings).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
});
