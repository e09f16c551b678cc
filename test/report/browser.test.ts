import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { reportPage } from "../../src/report/index.js";
import { CHROMIUM, launchChromium } from "../support/browser.js";
import { scratch } from "../support/cli.js";
import { EARLY, LATE, importLog } from "../support/periods.js";
import { AWKWARD_NAMES, awkward, manyItems } from "./samples.js";

const PHONE = { width: 360, height: 700 };
/** A4 less its margins. */
const PAPER = { width: 703, height: 1032 };

/** Merging "young" with "old" earns 17/4; silence and full disclosure earn 9/4. */
const shop = {
  items: ["young / web", "middle / web", "old / web"],
  bidders: ["Ann", "Bob", "Cy"],
  prior: [1, 2, 1],
  values: [
    [8, 0, 0],
    [0, 5, 9],
    [0, 4.5, 0],
  ],
  mediators: [{ name: "age", expert: ["young / web", "middle / web", "old / web"] }],
};

const texts = async (page, selector) =>
  (await page.locator(selector).allInnerTexts()).map((text) => text.replace(/\s+/g, " ").trim());
const sidewaysOverflow = (page) =>
  page.locator("html").evaluate((root) => root.scrollWidth - root.clientWidth);

/** The least contrast of any text with what lies behind it, as WCAG measures it. */
const leastContrast = (page) =>
  page.locator("body, body *").evaluateAll((elements) => {
    const style = (element) => element.ownerDocument.defaultView.getComputedStyle(element);
    const backdrop = (element) =>
      style(element).backgroundColor === "rgba(0, 0, 0, 0)"
        ? backdrop(element.parentElement)
        : style(element).backgroundColor;
    const luminance = (colour) => {
      const [red, green, blue] = colour
        .match(/\d+/g)
        .map((level) => (level <= 10 ? level / 3294.6 : ((level / 255 + 0.055) / 1.055) ** 2.4));
      return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
    };
    const ratios = elements
      .filter((element) => element.textContent.trim() !== "")
      .map((element) => luminance(style(element).color) / luminance(backdrop(element)));
    return Math.min(...ratios.map((ratio) => Math.max(ratio, 1 / ratio)));
  });

describe.skipIf(!CHROMIUM)("the page in Chromium", () => {
  let browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  /** Opens the instance's page. `events` gets every request and console message. */
  async function open(instance, options = {}, pageOptions = {}) {
    const url = pathToFileURL(
      scratch().write("page.html", (await reportPage(instance, pageOptions)).html),
    ).href;
    const page = await browser.newPage(options);
    onTestFinished(() => page.close());
    const events = [];
    page.on("request", (request) => events.push(request.url()));
    page.on("console", (message) => events.push(message.text()));
    await page.goto(url);
    return { page, url, events };
  }

  test("gives the answer, the signals, each part's auction and the payments", async () => {
    const { page, url, events } = await open(shop);
    expect(events).toEqual([url]);
    expect(await texts(page, ".headline, .badge")).toEqual([
      "✓ Proved optimal",
      "The best signals earn 4.25 per auction: ≈ 88.9% more than silence, and ≈ 88.9% more than full disclosure.",
    ]);
    expect(await texts(page, ".signal")).toEqual([
      "Signal 1 50% of traffic, 47% of revenue young old",
      "Signal 2 50% of traffic, 53% of revenue middle",
    ]);
    expect(await texts(page, ".map tbody tr")).toEqual([
      "Part 1: Bob wins and pays 4.5; the runner-up is Cy. age: middle — ≈ 52.9% of the revenue",
      "middle / web 50% 0 5 4.5",
      "Part 2: Bob wins and pays 4; the runner-up is Ann. age: young or old — ≈ 47.1% of the revenue",
      "young / web 25% 8 0 0",
      "old / web 25% 0 9 0",
      "Bids for the part 50% 4 4.5 0",
    ]);
    expect([await texts(page, "td.winner"), await texts(page, "td.price")]).toEqual([
      ["5", "4.5"],
      ["4.5", "4"],
    ]);
    expect(await texts(page, "#payments tbody tr")).toEqual(["age 2"]);
  });

  test("shows awkward names as text, and fits them on a phone", async () => {
    const { page, url, events } = await open(awkward, { viewport: PHONE });
    expect(events).toEqual([url]);
    expect(await page.title()).toBe(awkward.name);
    expect(await page.locator("script, img, bdi *").count()).toBe(0);
    for (const place of [
      "#signals > .cards h3",
      ".map tbody th[scope=row] bdi",
      ".bidder bdi",
      "#payments tbody th",
    ])
      expect((await page.locator(place).allTextContents()).sort()).toEqual(AWKWARD_NAMES.toSorted());
    expect(await sidewaysOverflow(page)).toBe(0);
  });

  test("with a test period, a phone's first screen holds the whole answer", async () => {
    const [first, test] = [await importLog(EARLY), await importLog(LATE)];
    const { page } = await open(first, { viewport: PHONE }, { test });
    const { y, height } = await page.locator(".answer").boundingBox();
    expect(y + height).toBeLessThan(PHONE.height);
    expect(await page.locator("svg .earned").count()).toBe(2);
    expect(await sidewaysOverflow(page)).toBe(0);
    expect(await leastContrast(page)).toBeGreaterThanOrEqual(4.5);
  });

  test("fits 300 items on a phone, and keeps the bidders' names in view", async () => {
    const { page } = await open(manyItems(4), { viewport: PHONE });
    expect(await page.locator(".map th[scope=row] bdi").count()).toBe(300);
    expect(await sidewaysOverflow(page)).toBe(0);
    await page.locator(".item").nth(200).scrollIntoViewIfNeeded();
    expect((await page.locator(".bidder").first().boundingBox()).y).toBeCloseTo(0, 0);
  });

  test("keeps long chart labels whole", async () => {
    const values = shop.values.map((row) => row.map((value) => 123_456_789 + 1000 * value));
    const { page } = await open({ ...shop, values }, { viewport: PHONE });
    const labels = await page.locator('svg text[text-anchor="end"]').all();
    expect(labels.length).toBeGreaterThan(1);
    for (const label of labels)
      expect((await label.boundingBox()).x).toBeGreaterThanOrEqual(
        (await page.locator("svg").boundingBox()).x,
      );
  });

  test.each([
    ["light", "rgb(255, 255, 255)"],
    ["dark", "rgb(18, 22, 28)"],
  ])("has legible text in %s mode", async (colorScheme, background) => {
    const { page } = await open(awkward, { colorScheme });
    expect(await styleOf(page, "body", "backgroundColor")).toBe(background);
    expect(await leastContrast(page)).toBeGreaterThanOrEqual(4.5);
  });

  test("prints on white, in colour, with no column of 30 bidders cut off", async () => {
    const { page } = await open(manyItems(30), { colorScheme: "dark", viewport: PAPER });
    await page.emulateMedia({ media: "print" });
    expect(await styleOf(page, "body", "backgroundColor")).toBe("rgb(255, 255, 255)");
    expect(await styleOf(page, "td.s6", "printColorAdjust")).toBe("exact");
    expect(await styleOf(page, ".map", "overflowY")).toBe("visible");
    expect(await page.locator(".bidder").count()).toBe(30);
    expect(await sidewaysOverflow(page)).toBe(0);
  });
});

function styleOf(page, selector, property) {
  const read = (element, key) => element.ownerDocument.defaultView.getComputedStyle(element)[key];
  return page.locator(selector).first().evaluate(read, property);
}
