// The state of a search, in the unit and with the rounding of the report, so that the two never disagree.
import { type Instance, type Progress, Rational } from "../../portable.js";
import { figure } from "../../report/figures.js";
import { Unit } from "../../report/unit.js";

export interface Standing {
  /** Estimates for the chart. */
  readonly revenue: number;
  readonly upperBound: number;
  readonly seconds: number;
  readonly isProved: boolean;
  readonly shown: {
    readonly revenue: string;
    readonly bound: string;
    readonly gap: string;
    readonly unit: string;
  };
}

export function standingOf(
  instance: Instance,
  exact: Pick<Progress, "revenue" | "upperBound">,
  seconds: number,
): Standing {
  const [revenue, bound] = [Rational.parse(exact.revenue), Rational.parse(exact.upperBound)];
  const [unit, isProved] = [new Unit(instance, revenue), revenue.equals(bound)];
  const gap = (): string => `${figure(bound.minus(revenue).dividedBy(revenue).times(Rational.of(100)), 3)}%`;
  return {
    revenue: revenue.toNumber(),
    upperBound: bound.toNumber(),
    seconds,
    isProved,
    shown: {
      revenue: figure(unit.of(revenue), 4),
      bound: figure(unit.of(bound), 4),
      gap: isProved ? "none" : revenue.isZero() ? "open" : gap(),
      unit: unit.per,
    },
  };
}
