import { type Command, Option } from "commander";
import { InputError } from "../../core/errors.js";
import type { Instance } from "../../core/instance.js";
import { Rational } from "../../core/rational.js";
import { readInstance } from "../../formats/instance-file.js";
import {
  type Dynamics,
  type EquilibriumCheck,
  type Step,
  bestResponseDynamics,
  checkEquilibrium,
} from "../../studies/game/dynamics.js";
import { DEFAULT_LIST, equilibria } from "../../studies/game/equilibria.js";
import type { GameOptions } from "../../studies/game/setting.js";
import { describeAll, describeCheck, describeDynamics } from "../equilibria-text.js";
import { PROFILE_CHOICES, readGameProfile, reportShower, shareOption } from "../game.js";
import { interruptible } from "../interrupt.js";
import { INSTANCE_ARGUMENT, jsonOption, timeLimitOption, wholeNumber } from "../options.js";
import { EXIT, printResult, showEstimate } from "../output.js";
import { statusLine } from "../status-line.js";
import { showStop } from "../stops.js";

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
  const doubt = profile === "optimal" ? "The best profile found may not be optimal." : "";
  printResult(options, result, () => [
    ...showStop(result, doubt),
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
  printResult(options, result, () => [...showStop(result), ...describeAll(reportShower(instance), result)]);
  if (!result.complete) process.exitCode = EXIT.stopped;
}
