// Options that several commands share.
import { InvalidArgumentError, Option } from "commander";
import { readGap } from "../solve/gap.js";

export const INSTANCE_ARGUMENT = ["<file>", 'the instance ("-" for standard input)'] as const;

export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (!/^\d{1,15}$/.test(text) || Number(text) < least) {
      throw new InvalidArgumentError(`It must be a whole number of at least ${least}.`);
    }
    return Number(text);
  };
}

export function sides(text: string): number[] {
  if (!/^\d+([x×,]\d+)*$/i.test(text)) throw new InvalidArgumentError("It must look like 4x4 or 3x3x2.");
  return text.split(/\D/).map(wholeNumber(1));
}

export function seconds(text: string): number {
  if (!/^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text))
    throw new InvalidArgumentError("It must be a number of seconds.");
  return Number(text);
}

export function jsonOption(): Option {
  return new Option("--json", "print one JSON document, with exact numbers as strings");
}

export function timeLimitOption(description = "stop after this long, with what is proved so far"): Option {
  return new Option("--time-limit <seconds>", description).argParser(seconds);
}

export function gapOption(): Option {
  const description = "stop once the bound is proved this near to the revenue, as 0.01 or 1%";
  return new Option("--gap <share>", description).argParser((text) => {
    try {
      return readGap(text).toString();
    } catch {
      throw new InvalidArgumentError("It must be a share below 1, such as 0.01 or 1%.");
    }
  });
}

export function maxSignalsOption(): Option {
  return new Option("--max-signals <n>", "allow each report at most n parts").argParser(wholeNumber(1));
}

export function maxSpeakersOption(): Option {
  return new Option("--max-speakers <n>", "allow at most n mediators to speak").argParser(wholeNumber(0));
}

export function testOption(): Option {
  return new Option("--test <file>", "an instance of another period, on which to try the signals");
}
