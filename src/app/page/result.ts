// The report, and the files to save.
import type { Outcome } from "../worker/jobs.js";
import { byId, element } from "./dom.js";

function offerFile(id: string, name: string, content: BlobPart, type: string): void {
  const link = byId<HTMLAnchorElement>(id);
  URL.revokeObjectURL(link.href);
  Object.assign(link, { href: URL.createObjectURL(new Blob([content], { type })), download: name });
}

/** The frame runs no script, and grows with the report so that the page has one scroll bar. */
function frameOf(html: string): HTMLIFrameElement {
  const frame = element("iframe", { title: "The report", srcdoc: html });
  frame.sandbox.add("allow-same-origin");
  frame.onload = () => {
    const { head, body } = frame.contentDocument as Document;
    // Its links to its own sections would otherwise load this page into it.
    head.append(element("base", { href: "about:srcdoc" }));
    new ResizeObserver(() => (frame.style.height = `${body.offsetHeight + 1}px`)).observe(body);
  };
  return frame;
}

export function showResult(stem: string, instance: File, { html, signals, certificate }: Outcome): void {
  offerFile("save-report", `${stem}-report.html`, html, "text/html");
  offerFile("save-signals", `${stem}-signals.csv`, signals, "text/csv");
  offerFile("save-instance", `${stem}-instance.json`, instance, "application/json");
  offerFile("save-certificate", `${stem}-certificate.json`, certificate, "application/json");
  byId("report").replaceChildren(frameOf(html));
  byId("stale").hidden = true;
  byId("result").hidden = false;
}
