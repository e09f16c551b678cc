// What the command equilibria prints for people.
import type { Report } from "../core/profile.js";
import type { Exact } from "../core/rational.js";
import type { Dynamics, EquilibriumCheck } from "../studies/game/dynamics.js";
import type { Equilibria, Equilibrium } from "../studies/game/equilibria.js";
import { type ShowReport, showPayments } from "./game.js";
import { showName, showNumber, showTable } from "./output.js";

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

export function describeAll(show: ShowReport, result: Equilibria): string[] {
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

export function describeCheck(
  show: ShowReport,
  { isEquilibrium, deviations, revenue }: EquilibriumCheck,
): string[] {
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

export function describeDynamics(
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
