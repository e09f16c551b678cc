import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launchChromium, watch } from "../support/browser.js";
import { dsp, scratch } from "../support/cli.js";

export const file = (name, content) => ({ name, mimeType: "", buffer: Buffer.from(content) });

/** Writes the page with the command. Each test that opens it fails on any request or complaint. */
export function useApp() {
  let browser, folder;
  const app = {
    async open({ address = pathToFileURL(app.path).href, ...options } = {}) {
      const page = await browser.newPage(options);
      page.setDefaultTimeout(120_000);
      const seen = watch(page);
      onTestFinished(async () => {
        await page.close();
        expect(seen).toEqual({ requests: [address], complaints: [] });
      });
      await page.goto(address);
      return { page, seen, ...helpers(page) };
    },
  };
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "dsp-test-"));
    app.path = join(folder, "app.html");
    expect(dsp(["app", "--out", app.path]).status).toBe(0);
    browser = await launchChromium();
  });
  afterAll(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true });
  });
  return app;
}

function helpers(page) {
  const { path } = scratch();
  /** The text of a message, once it has settled. */
  const message = (id) => page.locator(`#${id}.message:not(.busy):not(:empty)`).innerText();
  return {
    message,
    /** As a drag from the desktop would. */
    async drop(target, ...contents) {
      const dataTransfer = await page.evaluateHandle((texts) => {
        const transfer = new globalThis.DataTransfer();
        for (const text of texts) transfer.items.add(new File([text], "dropped"));
        return transfer;
      }, contents);
      await target.dispatchEvent("drop", { dataTransfer });
      await page.waitForSelector("#opened:not(.busy)", { state: "attached" });
    },
    async give(...files) {
      await page.setInputFiles("#file", files);
      await page.waitForSelector("#opened:not(.busy)", { state: "attached" });
    },
    async solve() {
      await page.getByRole("button", { name: "Find the best signals" }).click();
      return message("searching");
    },
    async save(what) {
      const [download] = await Promise.all([
        page.waitForEvent("download"),
        page.getByRole("link", { name: `Save the ${what}` }).click(),
      ]);
      const saved = path(download.suggestedFilename());
      await download.saveAs(saved);
      return { path: saved, text: readFileSync(saved, "utf8") };
    },
    report: page.locator("#report body"),
  };
}
