// What the commands shapley and equilibria share.
import { Option } from "commander";
import type { Instance } from "../core/instance.js";
import type { Report } from "../core/profile.js";
import type { GameProfileInput, Payment } from "../studies/game/setting.js";
import { readProfileOption } from "./options.js";
import { showName, showNumber, showSet, showTable } from "./output.js";

export const PROFILE_CHOICES = 'silent, full, optimal, or a JSON file with "reports"';

export function shareOption(): Option {
  return new Option("--share <x>", "pay out this part of the gain over silence, such as 0.3 (default: 1)");
}

export async function readGameProfile(instance: Instance, option: string): Promise<GameProfileInput> {
  return option === "optimal" ? option : readProfileOption(instance, option, PROFILE_CHOICES);
}

export function showReport({ partition }: Pick<Report, "partition">): string {
  return partition.length === 1 ? "silence" : partition.map(showSet).join(" ");
}

export function showSignals({ partition }: Report): string {
  return partition.length === 1 ? "silent" : `${partition.length} signals`;
}

export function showPayments(payments: readonly Payment[], reports: readonly Report[]): string[] {
  return showTable([
    ["mediator", "report", "payment"],
    ...payments.map(({ mediator, payment }, index) => [
      showName(mediator),
      showSignals(reports[index]),
      showNumber(payment),
    ]),
  ]);
}
