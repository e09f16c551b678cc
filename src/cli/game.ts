// What the commands shapley and equilibria share.
import { Option } from "commander";
import { type Apportioned, apportion } from "../core/apportion.js";
import type { Instance } from "../core/instance.js";
import type { Report } from "../core/profile.js";
import { Rational } from "../core/rational.js";
import { attributeValues } from "../formats/attributes.js";
import type { EstimatedPayment } from "../studies/game/estimate.js";
import type { GameProfileInput, Payment } from "../studies/game/setting.js";
import { SHOWN_DIGITS, showName, showRounded, showSet, showTable } from "./output.js";
import { PROFILE_FILES, readProfileOption } from "./profiles.js";

export const PROFILE_CHOICES = `silent, full, optimal, or ${PROFILE_FILES}`;

export function shareOption(): Option {
  return new Option("--share <x>", "pay out this part of the gain over silence, such as 0.3 (default: 1)");
}

export async function readGameProfile(instance: Instance, option: string): Promise<GameProfileInput> {
  return option === "optimal" ? option : readProfileOption(instance, option, PROFILE_CHOICES);
}

export type ShowReport = (report: Report) => string;

/** Signals are named by attribute values where the items have them, and otherwise by their items. */
export function reportShower(instance: Instance): ShowReport {
  const names = new Map(
    instance.mediators.map(({ name, blocks }) => {
      const values = attributeValues(instance, blocks);
      return [name, values && new Map(instance.items.map((item, index) => [item, values[blocks[index]]]))];
    }),
  );
  return ({ mediator, partition }) => {
    const named = (part: readonly string[]): string[] =>
      part.map((item) => names.get(mediator)?.get(item) ?? item);
    return partition.length === 1
      ? "silence"
      : partition.map((part) => showSet([...new Set(named(part))])).join(" ");
  };
}

export function roundPayments(payments: readonly (Payment | EstimatedPayment)[]): Apportioned {
  const exact = payments.map((entry) => Rational.parse("payment" in entry ? entry.payment : entry.estimate));
  return apportion(exact, SHOWN_DIGITS);
}

export function showSignals({ partition }: Report): string {
  return partition.length === 1 ? "silent" : `${partition.length} signals`;
}

export function showPayments(payments: readonly Payment[], reports: readonly Report[]): string[] {
  const { parts } = roundPayments(payments);
  return showTable([
    ["mediator", "report", "payment"],
    ...payments.map(({ mediator, payment }, index) => [
      showName(mediator),
      showSignals(reports[index]),
      showRounded(Rational.parse(payment), parts[index]),
    ]),
  ]);
}
