// The report, and the files to save.
import type { Outcome } from "../worker/jobs.js";
import { byId, element } from "./dom.js";

function offerFile(id: string, name: string, content: BlobPart, type: string): void {
  const link = byId<HTMLAnchorElement>(id);
  URL.revokeObjectURL(link.href);
  Object.assign(link, { href: URL.createObjectURL(new Blob([content], { type })), download: name });
}

/**
 * A shadow tree keeps the report's style apart from the page's. Unlike a frame it is part of the page, so it
 * breaks across printed sheets, its headers stick to the window, and a file can be dropped on it.
 */
function embed(html: string): HTMLElement {
  const { head, body } = new DOMParser().parseFromString(html, "text/html");
  const host = element("div", {});
  const root = host.attachShadow({ mode: "open" });
  root.append(...head.querySelectorAll("style"), element("style", {}, "body { padding-inline: 0; }"), body);
  // The browser looks for the target of a link only outside shadow trees.
  for (const link of root.querySelectorAll("a")) {
    link.onclick = (event) => {
      event.preventDefault();
      const target = root.getElementById(link.hash.slice(1));
      target?.setAttribute("tabindex", "-1");
      target?.focus({ preventScroll: true });
      target?.scrollIntoView();
    };
  }
  return host;
}

export function showResult(stem: string, instance: File, { html, signals, certificate }: Outcome): void {
  offerFile("save-report", `${stem}-report.html`, html, "text/html");
  offerFile("save-signals", `${stem}-signals.csv`, signals, "text/csv");
  offerFile("save-instance", `${stem}-instance.json`, instance, "application/json");
  offerFile("save-certificate", `${stem}-certificate.json`, certificate, "application/json");
  byId("report").replaceChildren(embed(html));
  byId("result").hidden = false;
}
