import type { Command } from "commander";
import type { Instance } from "../../core/instance.js";
import { type Exact, Rational } from "../../core/rational.js";
import { readInstance } from "../../formats/instance-file.js";
import { figure } from "../../report/figures.js";
import { Unit } from "../../report/unit.js";
import { BASELINE_NAMES, NO_BASELINE, betterBaseline } from "../../studies/tradeoff/baselines.js";
import { NO_TEST } from "../../studies/tradeoff/test-period.js";
import {
  DEFAULT_TIME_LIMIT,
  type Tradeoff,
  type TradeoffOptions,
  type TradeoffStep,
  tradeoff,
} from "../../studies/tradeoff/tradeoff.js";
import {
  type ConditionOptions,
  addConditionOptions,
  printUnsolved,
  readConditionOptions,
} from "../conditions.js";
import { interruptible } from "../interrupt.js";
import {
  INSTANCE_ARGUMENT,
  gapOption,
  jsonOption,
  maxSignalsOption,
  maxSpeakersOption,
  testOption,
  timeLimitOption,
} from "../options.js";
import { EXIT, printResult, showConditions, showName, showTable } from "../output.js";
import { showNotices, signalsOption, writeSignals } from "../profiles.js";
import { statusLine } from "../status-line.js";

interface Options extends Omit<TradeoffOptions, "test">, ConditionOptions {
  readonly test?: string;
  readonly signals?: string;
  readonly json?: boolean;
}

const VERDICTS = {
  holds: "The gain holds",
  shrinks: "Most of the gain does not hold",
  fails: "The gain does not hold",
  "no gain": "There is no gain to test",
};

export function define(command: Command): void {
  command
    .description("find what 1, 2, 3, … signals earn, and advise how many to send")
    .argument(...INSTANCE_ARGUMENT)
    .addOption(testOption())
    .addOption(signalsOption("the advice"))
    .addOption(timeLimitOption("for all steps together").default(DEFAULT_TIME_LIMIT))
    .addOption(gapOption())
    .addOption(maxSignalsOption())
    .addOption(maxSpeakersOption());
  addConditionOptions(command).addOption(jsonOption()).action(run);
}

async function run(file: string, { signals, ...options }: Options): Promise<void> {
  const instance = await readInstance(file);
  const test = options.test === undefined ? undefined : await readInstance(options.test);
  const result = await interruptible((signal) =>
    tradeoff(instance, {
      ...options,
      ...readConditionOptions(instance, options),
      test,
      signal,
      onProgress: ({ maxSignals = "any number of" }) => statusLine.show(`trying ${maxSignals} signals`),
    }),
  ).finally(statusLine.clear);
  if ("status" in result) return printUnsolved(result, options);
  showNotices(result.test?.notices ?? []);
  if (signals !== "-")
    printResult(options, result, () => [...table(instance, result), "", ...conclusions(result)]);
  if (!result.complete) process.exitCode = EXIT.stopped;
  await writeSignals(signals, instance, result.advice.reports);
}

function share(part: Rational, whole: Rational, digits: number): string {
  return whole.isZero() ? "-" : `${figure(part.dividedBy(whole).times(Rational.of(100)), digits)} %`;
}

function table(instance: Instance, { steps, best, full, allowed, test }: Tradeoff): string[] {
  const most = Rational.parse(best.revenue);
  const last = steps[steps.length - 1];
  const isBeyond = best.revenue !== last.revenue || best.upperBound !== last.upperBound;
  const unit = new Unit(instance, most);
  const amount = (exact: Exact): string => figure(unit.of(Rational.parse(exact)), 5);
  const row = (label: string, revenue: Exact, bound: string, testRevenue?: Exact): string[] => [
    label,
    amount(revenue),
    share(Rational.parse(revenue), most, 4),
    ...(testRevenue === undefined ? [] : [amount(testRevenue)]),
    bound,
  ];
  const step = (label: string, { status, revenue, upperBound, testRevenue }: TradeoffStep): string[] =>
    row(label, revenue, status === "certified" ? status : `at most ${amount(upperBound)}`, testRevenue);
  return [
    `Revenue ${unit.currency === undefined ? "" : `in ${showName(unit.currency)} `}${unit.per}:`,
    ...showTable([
      ["signals", "revenue", "of the best", ...(test ? ["test period"] : []), "optimum"],
      ...steps.map((each) => step(each.maxSignals === 1 ? "1 (silence)" : `${each.maxSignals}`, each)),
      ...(isBeyond ? [step(`best (${best.maxSignals})`, best)] : []),
      row("full disclosure", full, allowed.includes("full") ? "" : "not allowed", test?.full),
    ]).map((line) => line.trimEnd()),
  ];
}

function against(
  exact: Exact,
  period: { silent: Exact; full: Exact },
  { allowed }: Tradeoff,
): string | undefined {
  const [revenue, silent, full] = [exact, period.silent, period.full].map((text) => Rational.parse(text));
  const baseline = betterBaseline({ silent, full, allowed });
  if (!baseline) return undefined;
  const [base, name] = [{ silent, full }[baseline], BASELINE_NAMES[baseline]];
  if (revenue.equals(base)) return `the same as ${name}`;
  if (revenue.compare(base) < 0) return `${share(base.minus(revenue), base, 3)} less than ${name}`;
  return `${base.isZero() ? "" : `${share(revenue.minus(base), base, 3)} `}more than ${name}`;
}

function conclusions(result: Tradeoff): string[] {
  const { best, simplest, negligible, advice, test, complete, conditions } = result;
  const sends = advice.reports
    .filter(({ mediator, partition }) => partition.length > 1 && !conditions?.public?.includes(mediator))
    .map(({ mediator, partition }) => `${partition.length} signals for ${showName(mediator)}`);
  const advised = advice.kind === "merged" ? sends.join(", ") : BASELINE_NAMES[advice.kind];
  const [gain, testGain] = [
    against(best.revenue, result, result),
    test && against(test.revenue, test, result),
  ];
  return [
    conditions && `Conditions: ${showConditions(conditions)}.`,
    gain === undefined
      ? NO_BASELINE
      : `The best signals earn ${gain}.${negligible ? ` The gain${best.status === "bounded" ? " found" : ""} is negligible.` : ""}`,
    `The simplest profile${complete ? "" : " found"} within 1 % of the best ${simplest === 1 ? "is silence" : `has ${simplest} signals`}.`,
    test?.repeatsFirst
      ? NO_TEST
      : test &&
        testGain &&
        `${VERDICTS[test.verdict]}: on the test period the best signals earn ${testGain}.`,
    advice.sawTest
      ? `Advice: ${advised}. It does best on the test period${advice.kind === "merged" ? "" : ", to within 1 %"}, but this choice has itself seen the test data.`
      : `Advice: ${advised}.`,
    !complete && "Stopped early: a longer --time-limit may find more, or tighten the bounds.",
  ].filter((line) => typeof line === "string");
}
