import { type Command, Option } from "commander";
import { InputError } from "../../core/errors.js";
import type { Instance } from "../../core/instance.js";
import type { Report } from "../../core/profile.js";
import { type Exact, Rational } from "../../core/rational.js";
import { readInstance } from "../../formats/instance-file.js";
import {
  type Dynamics,
  type EquilibriumCheck,
  type Step,
  bestResponseDynamics,
  checkEquilibrium,
} from "../../studies/game/dynamics.js";
import {
  DEFAULT_LIST,
  type Equilibria,
  type Equilibrium,
  equilibria,
} from "../../studies/game/equilibria.js";
import type { GameOptions } from "../../studies/game/setting.js";
import {
  PROFILE_CHOICES,
  type ShowReport,
  readGameProfile,
  reportShower,
  shareOption,
  showPayments,
} from "../game.js";
import { interruptible } from "../interrupt.js";
import { INSTANCE_ARGUMENT, jsonOption, timeLimitOption, wholeNumber } from "../options.js";
import { EXIT, printResult, showEstimate, showName, showNumber, showTable } from "../output.js";
import { statusLine } from "../status-line.js";

interface Options extends GameOptions {
  readonly dynamics?: boolean;
  readonly profile?: string;
  readonly list?: number;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .description("find the pure equilibria of the Shapley game, and the prices of anarchy and stability")
    .argument(...INSTANCE_ARGUMENT)
    .option("--dynamics", "follow best responses to one equilibrium, from --profile or from silence")
    .option("--profile <profile>", `check whether this is an equilibrium: ${PROFILE_CHOICES}`)
    .addOption(shareOption())
    .addOption(
      new Option("--list <n>", `print up to n equilibria (default: none, but ${DEFAULT_LIST} with --json)`)
        .argParser(wholeNumber(0))
        .conflicts(["dynamics", "profile"]),
    )
    .addOption(timeLimitOption())
    .addOption(jsonOption())
    .action(run);
}

async function run(file: string, options: Options): Promise<void> {
  const wantsAll = !options.dynamics && options.profile === undefined;
  if (wantsAll && options.share !== undefined)
    throw new InputError("--share needs --dynamics or --profile: the equilibria do not depend on it");
  const instance = await readInstance(file);
  if (wantsAll) return findAll(instance, options);

  const profile = await readGameProfile(instance, options.profile ?? "silent");
  const onStep = ({ potential }: Step): void =>
    statusLine.show(`potential ${showEstimate(Rational.parse(potential))}`);
  const result = await interruptible<Dynamics | EquilibriumCheck>((signal) =>
    options.dynamics
      ? bestResponseDynamics(instance, profile, { ...options, signal, onStep })
      : checkEquilibrium(instance, profile, { ...options, signal }),
  ).finally(statusLine.clear);
  const doubt = profile === "optimal" && !result.complete;
  printResult(options, result, () => [
    ...(doubt ? ["Stopped early: the best profile found may not be optimal.", ""] : []),
    ...("steps" in result
      ? describeDynamics(reportShower(instance), result)
      : describeCheck(reportShower(instance), result)),
  ]);
  if (!result.complete) process.exitCode = EXIT.stopped;
  else if (!result.isEquilibrium) process.exitCode = EXIT.checkFailed;
}

async function findAll(instance: Instance, options: Options): Promise<void> {
  const result = await interruptible((signal) =>
    equilibria(instance, {
      timeLimit: options.timeLimit,
      list: options.list ?? (options.json ? undefined : 0),
      signal,
      onProgress: ({ count, searched }) =>
        statusLine.show(`${count} found, ${(100 * searched).toFixed(1)} % searched`),
    }),
  ).finally(statusLine.clear);
  printResult(options, result, () => describeAll(reportShower(instance), result));
  if (!result.complete) process.exitCode = EXIT.stopped;
}

function showReports(show: ShowReport, reports: readonly Report[]): string[] {
  return showTable(reports.map((report) => [`  ${showName(report.mediator)}`, show(report)]));
}

function showEquilibrium(
  show: ShowReport,
  title: string,
  equilibrium: Equilibrium | null,
  lead = "",
): string[] {
  if (!equilibrium) return [];
  return [
    "",
    `${title} earns ${showNumber(equilibrium.revenue)}${lead}:`,
    ...showReports(show, equilibrium.reports),
  ];
}

function describeAll(show: ShowReport, result: Equilibria): string[] {
  const proved = (number: Exact | null): string => (number === null ? "not proved" : showNumber(number));
  const [scope, bound] = [result.allFound ? "" : " found", `at most ${showNumber(result.upperBound)}`];
  return [
    ...showTable([
      [
        "Pure equilibria",
        result.allFound ? result.exactCount : `at least ${result.exactCount} (stopped early)`,
      ],
      ["Optimum", result.optimum === null ? `${bound} (stopped early)` : showNumber(result.optimum)],
      ["Price of stability", proved(result.priceOfStability)],
      ["Price of anarchy", proved(result.priceOfAnarchy)],
    ]),
    ...(result.best?.revenue === result.worst?.revenue
      ? showEquilibrium(show, `Every equilibrium${scope}`, result.best, "; one of them is")
      : [
          ...showEquilibrium(show, `The best equilibrium${scope}`, result.best),
          ...showEquilibrium(show, `The worst equilibrium${scope}`, result.worst),
        ]),
    ...result.equilibria.flatMap((listed, index) =>
      showEquilibrium(show, `Equilibrium ${index + 1}`, listed),
    ),
  ];
}

function describeCheck(show: ShowReport, { isEquilibrium, deviations, revenue }: EquilibriumCheck): string[] {
  const verdict = isEquilibrium
    ? "An equilibrium: no mediator gains by another report."
    : isEquilibrium === false
      ? "Not an equilibrium."
      : "Stopped before it was known whether this is an equilibrium.";
  return [
    `${verdict} The revenue is ${showNumber(revenue)}.`,
    ...deviations.map(
      (move) => `  ${showName(move.mediator)} gains ${showNumber(move.gain)} by ${show(move)}`,
    ),
  ];
}

function describeDynamics(
  show: ShowReport,
  { start, steps, isEquilibrium, revenue, payments, reports }: Dynamics,
): string[] {
  return [
    ...showTable([
      ["step", "mediator", "gain", "potential", "revenue", "new report"],
      [
        "0",
        "-",
        "-",
        start.potential === null ? "-" : showNumber(start.potential),
        showNumber(start.revenue),
      ],
      ...steps.map((step, index) => [
        `${index + 1}`,
        showName(step.mediator),
        ...[step.gain, step.potential, step.revenue].map(showNumber),
        show(step),
      ]),
    ]),
    "",
    isEquilibrium
      ? `An equilibrium, verified by every mediator's exact best response. It earns ${showNumber(revenue)}:`
      : `Stopped before an equilibrium was verified. The last profile earns ${showNumber(revenue)}:`,
    ...showReports(show, reports),
    ...(payments.length === 0 ? [] : ["", ...showPayments(payments, reports)]),
  ];
}
