// A custom algorithm for the library: the best of silence, and of each mediator telling all on its own.
import { Rational, evaluate } from "dsp-exact";

export function choose(instance) {
  const outcomes = [undefined, ...instance.mediators].map((speaker) => {
    const reports = instance.mediators.map((mediator) => ({
      mediator: mediator.name,
      partition: mediator === speaker ? mediator.partition : [instance.items],
    }));
    return { reports, revenue: Rational.parse(evaluate(instance, reports).revenue) };
  });
  return outcomes.reduce((best, next) => (next.revenue.compare(best.revenue) > 0 ? next : best)).reports;
}
