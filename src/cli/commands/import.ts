import { basename } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { InputError } from "../../core/errors.js";
import { fileLabel, readBytes } from "../../formats/files.js";
import { formatInstance } from "../../formats/instance-file.js";
import { type ImportOptions, importTable } from "../../formats/tables/index.js";
import { describeImport } from "../../formats/tables/describe.js";
import { jsonOption, wholeNumber } from "../options.js";
import { notice, writeInstance } from "../output.js";

const MARKS = new Map(Object.entries({ point: ".", comma: ",", semicolon: ";", tab: "\t", "\\t": "\t" }));
const mark = (text: string): string => MARKS.get(text) ?? text;
const collect = (text: string, earlier: string[] = []): string[] => [...earlier, text];

export function define(command: Command): void {
  command
    .description("turn a CSV, TSV or xlsx report, also in a zip or gzip file, into an instance")
    .argument("<table>", 'the report ("-" for standard input)')
    .option("--bidder <column>", 'the bidder; a column goes by its header, or by its position, as "#3"')
    .option("--attributes <columns>", "what makes up an item, as A,B; each becomes a mediator", columnList)
    .option("--value <column>", "a value per unit of weight, such as a bid")
    .option("--total <column>", "a value for the row's whole weight, such as the spend")
    .option(
      "--bidder-columns <columns>",
      "a column of values for each bidder, as A,B, in place of --bidder and --value",
      columnList,
    )
    .option("--weight <column>", "the row's weight, such as impressions (default: 1)")
    .option("--matrix", "the table has a row for each bidder and a column for each item")
    .option("--where <condition>", 'keep the rows with "COL=A"; also !=, <, <=, >, >= (repeatable)', collect)
    .option(
      "--top <n>",
      "keep each attribute's n values of most weight, and call the rest Other",
      wholeNumber(1),
    )
    .option("--min-weight <weight>", "a bidder with less weight than this on an item values it at 0")
    .option("--out <path>", "write the instance here (default: standard output)")
    .option("--name <name>", "the instance's name")
    .option("--round <digits>", "round the values to so many significant digits", wholeNumber(1))
    .addOption(jsonOption())
    .optionsGroup("Needed only where the file leaves a doubt:")
    .option("--encoding <name>", "such as utf-8, windows-1251 or gbk")
    .option("--delimiter <mark>", "comma, semicolon, tab, or any one character", mark)
    .option("--decimal <mark>", "point or comma", mark)
    .option("--date-order <order>", "dmy, mdy or ymd, for dates such as 03/04/2025")
    .option("--quotes", "quotes enclose a cell even where it looks like several rows")
    .option("--no-quotes", "a quote is an ordinary character, and never encloses a cell")
    .option("--sheet <name>", "the sheet of a workbook, or the file in a zip archive")
    .option("--header-row <n>", "the line or row of the header", wholeNumber(1))
    .option("--no-header", "the table has no header: name the columns by position")
    .option("--fill-down", "a blank label repeats the one above it, as in a pivot table")
    .option("--no-fill-down", "a blank label is a value of its own")
    .option("--skip-rows <rows>", "leave these out, such as 2,40-45")
    .option("--keep-rows <rows>", 'read these, or "all", as data even if they look like totals or are ragged')
    .option("--missing <text>", "a text that stands for no value (repeatable)", collect)
    .action(
      async (table: string, { out, json, ...options }: ImportOptions & { out?: string; json?: boolean }) => {
        const file = table === "-" ? undefined : basename(table);
        const result = await importTable(await readBytes(table), { ...options, file }).catch(
          (error: unknown) => {
            throw error instanceof InputError
              ? new InputError(`${fileLabel(table)}: ${error.message}`)
              : error;
          },
        );
        await writeInstance({ out, json }, formatInstance(result.instance));
        notice(describeImport(fileLabel(table), result).join("\n"));
      },
    );
}

/** Names between commas. One that holds a comma goes in double quotes, or by its position. */
function columnList(text: string, earlier: string[] = []): string[] {
  const names = Array.from(
    text.matchAll(/(?:^|,)(?:\s*"([^"]*)"\s*(?=,|$)|([^,]*))/g),
    ([, quoted, bare]) => quoted ?? bare.trim(),
  );
  if (names.includes("")) throw new InvalidArgumentError("A name in the list is empty.");
  return [...earlier, ...names];
}
