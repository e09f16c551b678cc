// Verifying a certificate that was dropped on the page.
import { showConditions, showLimits, showNumber } from "../../formats/figures.js";
import { sentence } from "../choices/wording.js";
import { byId, named, say } from "./dom.js";
import { Latest, work } from "./work.js";

const checking = new Latest();

/** Without a certificate there is nothing to show, and without an instance the check waits. */
export async function check(certificate: File | undefined, instance: File | undefined): Promise<void> {
  const [place, stop] = [byId("verdict"), byId("stop-check")];
  checking.drop();
  byId("check").hidden = !certificate;
  stop.hidden = !instance;
  if (!certificate) return;
  if (!instance)
    return say(place, "plain", ["Now give the instance that ", named(certificate.name), " is for."]);
  const files = [named(certificate.name), " against ", named(instance.name)];
  const conclude = (tone: "plain" | "good" | "bad", ...lines: string[]): void => {
    stop.hidden = true;
    say(place, tone, ...lines, files);
  };
  say(place, "busy", "Checking…", files);
  stop.onclick = () => {
    checking.drop();
    conclude("plain", "No verdict: the check was stopped.");
  };
  await checking.run(
    async (drop) => {
      const verdict = await work("check", { instance, certificate }, { drop });
      if (!verdict.valid) return conclude("bad", sentence(`Rejected: ${verdict.reason}`));
      const ceiling = verdict.status === "certified" ? "" : ` than ${showNumber(verdict.upperBound)}`;
      conclude(
        "good",
        `Valid: the signals earn ${showNumber(verdict.revenue)}, and no others${verdict.conditions ? " that meet the conditions" : ""} earn more${ceiling}.`,
        `Limits: ${showLimits(verdict.limits)}.`,
        ...(verdict.conditions ? [`Conditions: ${showConditions(verdict.conditions)}.`] : []),
      );
    },
    (message) => conclude("bad", sentence(`No verdict: ${message}`)),
  );
}
