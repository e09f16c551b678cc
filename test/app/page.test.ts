// What a person sees and does on the page, between dropping a file and printing the report.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { formatInstance, importTable, parseSignalTable } from "../../src/index.js";
import { manyItems } from "../report/samples.js";
import { CHROMIUM } from "../support/browser.js";
import { outsideProgram, projectPath } from "../support/cli.js";
import { file, useApp } from "./support.js";

const PDF_TO_TEXT = outsideProgram("pdftotext");
const stored = (name) => file(name, readFileSync(projectPath(`test/data/page/${name}`)));
const SMALL = "Advertiser,Gerät,Site,Impressions,Spend\nA,Télé,x,10,3\nB,Télé,y,20,4\nB,PC,x,5,2";

describe.skipIf(!CHROMIUM)("the page in Chromium", () => {
  const app = useApp();

  test("reads awkward reports as the command does, with no choice made by hand", async () => {
    const { page, give, solve, save } = await app.open();
    const all = ["Interest", "Age", "Device"];
    for (const [name, bidder, attributes, weight, total] of [
      ["wide-title.csv", "Advertiser", all, "Impressions", "Spend"],
      ["pipes-in-names.csv", "Campaign", all, "Impressions", "Spend"],
      ["conversion-value.csv", "Campaign", ["Age", "Device"], "Impr.", "Cost"],
      ["bid-requests.csv", "Bidder", ["Device"], "Impressions", "Revenue"],
      ["kosten.csv", "Werbetreibender", ["Interesse", "Alter", "Gerät"], "Impressionen", "Kosten"],
      ["two-row-header.xlsx", "Campaign", ["Age"], "Impressions", "Spend"],
    ]) {
      await give(stored(name));
      expect(await page.inputValue("#max-signals")).toBe("");
      await page.fill("#max-signals", "1");
      await solve();
      const { instance } = await importTable(stored(name).buffer, {
        bidder,
        attributes,
        weight,
        total,
        file: name,
      });
      expect((await save("instance")).text).toBe(formatInstance(instance));
    }
  });

  test("asks about a table with no header, and loses no row of it", async () => {
    const { page, give, message, solve, save } = await app.open();
    await give(stored("no-header.tsv"));
    expect(await message("reading")).toMatch(/first row looks like data.*Which column names the bidder/s);
    await page.click("#solve");
    await page.waitForSelector("#reading:focus");
    await page.selectOption("#bidder", "#1");
    await page.getByRole("checkbox", { name: "#2" }).check();
    await page.selectOption("#amount", "#4");
    await page.getByRole("button", { name: "None", exact: true }).click();
    await solve();
    const options = { header: false, bidder: "#1", attributes: ["#2"], value: "#4", file: "no-header.tsv" };
    const { instance } = await importTable(stored("no-header.tsv").buffer, options);
    expect((await save("instance")).text).toBe(formatInstance(instance));
  });

  test("keeps the person's choices, and unticks the attribute that becomes the bidder", async () => {
    const { page, give, message } = await app.open();
    await give(file("small.csv", SMALL));
    await message("reading");
    await page.selectOption("#amount-kind", "value");
    await page.selectOption("#amount", "Spend");
    await page.selectOption("#bidder", "Site");
    await page.getByText("2 bidders and 1 attribute.").waitFor();
    expect(await page.getByRole("checkbox", { name: "Site" }).isChecked()).toBe(false);
    expect(await page.inputValue("#amount-kind")).toBe("value");
    expect(await message("reading")).toContain('"Spend" is read as a price, but it looks like a total.');
  });

  test("takes a slow click right after typing, and a file that is dropped on the report", async () => {
    const { page, give, message, drop, report, save } = await app.open({
      viewport: { width: 900, height: 2000 },
    });
    await give(file("small.csv", SMALL));
    await message("reading");
    await page.getByRole("button", { name: "All settings" }).click();
    await page.fill("#where", "Site=x");
    await page.click("#solve", { delay: 700 });
    await page.waitForSelector("#progress", { timeout: 30_000 });
    await message("searching");
    const [signals, instance] = [await save("signal table"), JSON.parse((await save("instance")).text)];
    expect(instance.source.where).toEqual(["Site=x"]);
    expect(signals.text).toMatch(/^\ufeffmediator,value,signal\nGerät,Télé,/);
    expect((await parseSignalTable(instance, readFileSync(signals.path))).notices).toEqual([]);

    await drop(report.locator(".headline"), SMALL);
    expect(await message("opened")).toBe("Opened dropped.");
    expect(await page.isVisible("#result")).toBe(false);
  });

  test("searches under ranges, public attributes and a least share, or says that they conflict", async () => {
    const { page, give, message, solve, save, report } = await app.open();
    await give(stored("wide-title.csv"));
    await page.locator("#ranges").getByLabel("Age").check();
    await page.locator("#public").getByLabel("Device").check();
    await page.getByLabel("Least audience").fill("60");
    expect(await solve()).toMatch(/^No signals can meet these conditions at once.*“Device” is public.*60%/s);
    expect(await page.isVisible("#revenue")).toBe(false);

    await page.getByLabel("Least audience").fill("5");
    await page.click("#solve");
    await page.waitForSelector("#searching.good");
    expect(await report.locator(".badge").innerText()).toContain("under the conditions");
    const certificate = await save("certificate");
    const conditions = { ranges: ["Age"], public: ["Device"], minShare: "1/20" };
    expect(JSON.parse(certificate.text).conditions).toEqual(conditions);
    await give(file("proof.json", certificate.text));
    expect(await message("verdict")).toMatch(/^Valid.*"Device" is public/s);

    await give(stored("wide-title.csv"));
    await message("reading");
    expect([await page.locator("#conditions :checked").count(), await page.inputValue("#min-share")]).toEqual(
      [0, ""],
    );
  });

  test("says what a report needs, and what a file is that is none", async () => {
    const { page, give, message } = await app.open();
    expect(await page.innerText("#drop")).toMatch(/bidder.*attribute.*amount.*impressions/s);
    for (const type of ["png", "jpeg"]) {
      await give(file(`report.${type}`, await page.screenshot({ type })));
      expect(await message("opened")).toMatch(/This is a picture.*Export the report as CSV or xlsx\./);
    }
    await give(file("words.csv", "Advertiser,Device,Status\nA,x,on\nB,y,off"));
    expect(await message("reading")).toMatch(/hold no numbers/);
    await give(file("cross.csv", "Advertiser,Desktop,Mobile\nA,1.5,2\nB,3,4\nC,1,1"));
    expect(await message("reading")).toMatch(/cross-tab/);
    await page.getByRole("button", { name: "Bidders are rows" }).click();
    await page.getByText("2 items, 3 bidders").waitFor();
    await give(file("wide.csv", "Country,Net A,Net B,Net C,Total\nUS,9,4,1,14\nDE,2,5,3,10"));
    await page.getByRole("button", { name: "Each bidder has a column" }).click();
    await page.getByText("2 items, 3 bidders and 1 attribute").waitFor();
  });

  test.skipIf(!PDF_TO_TEXT)("keeps the heat map's header in view, and prints the whole report", async () => {
    const { page, give, solve, report } = await app.open();
    await give(file("many.json", JSON.stringify(manyItems(4))));
    await solve();
    await report.locator(".item").nth(200).scrollIntoViewIfNeeded();
    expect((await report.locator(".bidder").first().boundingBox()).y).toBeCloseTo(0, 0);

    const squeezed = (text) => text.replace(/\s/g, "");
    const printed = execFileSync(PDF_TO_TEXT, ["-layout", "-", "-"], {
      input: await page.pdf(),
      encoding: "utf8",
    });
    const items = await report.locator(".map th[scope=row] bdi").allInnerTexts();
    expect(items.filter((item) => squeezed(printed).includes(squeezed(item)))).toHaveLength(300);
    expect(printed).toContain("How sure this is");
    expect(printed).not.toMatch(/Drop a report|Save the/);
    for (const sheet of printed.split("\f").filter((text) => text.includes("Bids for the part")))
      expect(sheet).toContain("Chance");
  });
});
