import { chromium } from "playwright-core";
import { outsideProgram } from "./cli.js";

export const CHROMIUM = outsideProgram("chromium", "chromium-browser", "google-chrome");

const FLAGS = [
  ...["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking"],
  ...["--disable-component-update", "--disable-sync", ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])],
];

export const launchChromium = () => chromium.launch({ executablePath: CHROMIUM, args: FLAGS });

/** Gathers what a page and its workers ask the network for, and what they complain of. */
export function watch(page) {
  const seen = { requests: [], complaints: [] };
  page
    .context()
    .on("request", (request) => /^(blob|data):/.test(request.url()) || seen.requests.push(request.url()));
  page.on(
    "console",
    (message) => ["error", "warning"].includes(message.type()) && seen.complaints.push(message.text()),
  );
  page.on("pageerror", (error) => seen.complaints.push(String(error)));
  return seen;
}
