// One search, from its button to its result.
import { showLimits } from "../../formats/figures.js";
import { readRestrictions } from "./conditions.js";
import { type Paragraph, byId, numberIn, say } from "./dom.js";
import { ProgressView } from "./progress.js";
import { plain, withRemedies } from "./remedies.js";
import { showResult } from "./result.js";
import type { Periods } from "./source.js";
import { Latest, work } from "./work.js";

const searching = new Latest();

function setBusy(isBusy: boolean): void {
  byId<HTMLFieldSetElement>("choices").disabled = isBusy;
  byId("stop").hidden = !isBusy;
  byId("revenue-label").textContent = isBusy ? "Best so far" : "Best found";
}

/** The result stays, but says that it is not for the choices on screen. */
export function markStale(): void {
  if (byId("progress").hidden) return;
  if (byId("result").hidden) return clearSearch();
  byId("stale").hidden = false;
  byId("searching").hidden = true;
}

export function clearSearch(): void {
  searching.drop();
  setBusy(false);
  byId("progress").hidden = byId("result").hidden = byId("stale").hidden = true;
  byId("searching").hidden = byId("standing").hidden = false;
}

export async function search({ first: { instance }, test }: Periods): Promise<void> {
  const stem = instance.name.replace(/(-instance)?(\.(csv|tsv|txt|xlsx|json|zip|gz))+$/i, "");
  const [timeLimit, restrictions] = [numberIn("time-limit") ?? Infinity, readRestrictions()];
  const [status, stop, view] = [byId("searching"), new AbortController(), new ProgressView()];
  clearSearch();
  setBusy(true);
  say(status, "busy", "Searching, and then trying simpler signals…");
  byId("progress").hidden = false;
  byId("stop").focus();
  byId("progress").scrollIntoView({ block: "nearest" });
  byId("stop").onclick = () => {
    say(status, "busy", "Stopping, and writing the report…");
    stop.abort();
  };
  await searching.run(
    async (drop) => {
      const run = { instance, test: test?.instance, title: stem, timeLimit, restrictions };
      const outcome = await work("run", run, {
        drop,
        stop: stop.signal,
        onStanding: (now) => view.show(now),
      });
      setBusy(false);
      byId("progress-heading").focus({ preventScroll: true });
      if ("unmet" in outcome) return fail(...outcome.unmet.map(plain));
      const { maxSignals } = restrictions;
      const within =
        (maxSignals === undefined ? "" : ` with ${showLimits({ maxSignals })}`) +
        (outcome.hasConditions ? " under the conditions" : "");
      view.show(outcome.standing);
      if (outcome.standing.isProved)
        say(
          status,
          "good",
          `Proved optimal: nothing earns more${test ? " in the first period" : ""}${within}.`,
        );
      else
        say(
          status,
          "plain",
          `${stop.signal.aborted ? "Stopped" : "Ended"} before the proof was complete. The report shows the best signals found, and the proved bound.`,
        );
      showResult(stem, instance, outcome);
      byId("progress").scrollIntoView();
    },
    (message) => fail(withRemedies(message)),
  );
}

/** No figures stay on screen, as there is no result that they belong to. */
function fail(...paragraphs: Paragraph[]): void {
  setBusy(false);
  byId("standing").hidden = true;
  say(byId("searching"), "bad", ...paragraphs);
  byId("searching").focus();
}
