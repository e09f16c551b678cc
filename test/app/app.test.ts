import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { describe, expect, onTestFinished, test } from "vitest";
import {
  Rational,
  evaluate,
  formatInstance,
  generate,
  importTable,
  reportPage,
  solve,
  verify,
} from "../../src/index.js";
import { workbook, zip } from "../formats/tables/workbook.mjs";
import { CHROMIUM } from "../support/browser.js";
import { VISITORS, dsp, projectPath } from "../support/cli.js";
import { file, useApp } from "./support.js";

const CSV = readFileSync(projectPath("instances/examples/campaigns.csv"), "utf8");
const CELLS = CSV.trim()
  .split(/\r?\n/)
  .map((line) => line.split(",").map((cell) => (/^[\d.]+$/.test(cell) ? Number(cell) : cell)));
const COLUMNS = {
  bidder: "Advertiser",
  attributes: ["Interest", "Age", "Device"],
  total: "Spend",
  weight: "Impressions",
};
const HEADER = "Advertiser,Device,Impressions,Spend";

describe.skipIf(!CHROMIUM)("the app in Chromium", () => {
  const app = useApp();

  test.each([
    ["campaigns.csv", CSV],
    ["campaigns.xlsx", workbook({ Report: CELLS })],
    ["campaigns.zip", zip({ "report.csv": CSV })],
  ])("goes from %s to the optimum, and to files that the command accepts", async (name, content) => {
    const { give, solve, save, report } = await app.open();
    await give(file(name, content));
    expect(await solve()).toBe("Proved optimal: nothing earns more.");
    expect(await report.locator(".badge").innerText()).toContain("Proved optimal");
    const [instance, certificate, signals] = [
      await save("instance"),
      await save("certificate"),
      await save("signal table"),
    ];
    expect(dsp(["verify", instance.path, certificate.path, "--json"]).json()).toMatchObject({
      valid: true,
      revenue: "3827/730000",
      upperBound: "3827/730000",
    });
    expect(dsp(["evaluate", instance.path, "--profile", signals.path, "--json"]).json().revenue).toBe(
      "3827/730000",
    );
    const imported = await importTable(Buffer.from(content), { ...COLUMNS, file: name });
    expect(instance.text).toBe(formatInstance(imported.instance));
    expect((await save("report")).text).toBe(
      (await reportPage(imported.instance, { title: "campaigns", commands: false })).html,
    );
  });

  test("works from a static host, by keyboard alone, narrow and dark", async () => {
    const server = createServer((_, response) =>
      response.setHeader("content-type", "text/html").end(readFileSync(app.path)),
    );
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close());
    const address = `http://127.0.0.1:${server.address().port}/`;
    const { page, message, report } = await app.open({
      address,
      viewport: { width: 340, height: 700 },
      colorScheme: "dark",
    });
    const tabTo = async (id) => {
      for (let presses = 0; (await page.locator(`#${id}:focus`).count()) === 0; presses++) {
        expect(presses).toBeLessThan(30);
        await page.keyboard.press("Tab");
      }
    };
    await tabTo("example");
    await page.keyboard.press("Enter");
    await message("reading");
    await tabTo("max-signals");
    await page.keyboard.type("1\n");
    expect(await message("searching")).toMatch(/^Proved optimal.* at most 1 signal/);
    await tabTo("save-certificate");
    const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Enter")]);
    const { revenue } = evaluate((await importTable(CSV, COLUMNS)).instance, "silent");
    expect(JSON.parse(readFileSync(await download.path(), "utf8"))).toMatchObject({
      revenue,
      limits: { maxSignals: 1 },
    });

    await report.getByRole("link", { name: "Proof", exact: true }).click();
    await expect.poll(async () => (await report.locator("#proof").boundingBox()).y).toBeLessThan(700);
    for (const root of [page.locator("html"), report]) {
      expect(await root.evaluate((html) => html.scrollWidth - html.clientWidth)).toBe(0);
      expect(await root.evaluate((html) => globalThis.getComputedStyle(html).colorScheme)).toBe("dark");
    }
  });

  test("proves an optimum by split search", async () => {
    const { page, give, solve, save } = await app.open();
    const instance = generate("general", { items: 24, mediators: 4, blocks: 6 });
    await give(file("general.json", formatInstance(instance)));
    await page.fill("#time-limit", "");
    expect(await solve()).toBe("Proved optimal: nothing earns more.");
    const { text } = await save("certificate");
    expect(text).toContain('"split"');
    expect(verify(instance, JSON.parse(text)).status).toBe("certified");
  });

  test("stops a long run, and keeps the best answer with its proof", async () => {
    const { page, give, message, save, report } = await app.open();
    const instance = generate("grid", { shape: [18, 18] });
    await give(file("grid.json", formatInstance(instance)));
    await page.fill("#time-limit", "");
    await page.click("#solve");
    const shown = async (id) => Number((await page.innerText(`#${id}`)).replace("≈", ""));
    const [silent, full] = ["silent", "full"].map((profile) =>
      Rational.parse(evaluate(instance, profile).revenue).toNumber(),
    );
    await expect
      .poll(() => shown("revenue"), { timeout: 60_000 })
      .toBeGreaterThan(1.01 * Math.max(silent, full));
    const before = await shown("revenue");
    expect(await shown("bound")).toBeGreaterThan(before);
    await page.getByRole("button", { name: "Stop and keep the best" }).click();
    expect(await message("searching")).toMatch(/^Stopped before the proof/);
    const figures = async (locator) =>
      (await locator.allInnerTexts()).map((text) => text.replace(/\s/g, " "));
    expect(await figures(page.locator("#bound, #revenue, #gap"))).toEqual([
      ...(await figures(report.locator("#comparison :is(.ceiling, .best) td:nth-child(3)"))),
      ...(await figures(report.locator(".answer > div:last-child .number"))),
    ]);
    expect(await page.innerText("#progress")).not.toContain("so far");
    const verdict = dsp([
      "verify",
      (await save("instance")).path,
      (await save("certificate")).path,
      "--json",
    ]).json();
    expect(verdict).toMatchObject({ valid: true, status: "bounded" });
    expect(Rational.parse(verdict.revenue).toNumber()).toBeGreaterThan(0.999 * before);
    await expect.poll(() => page.workers().length, { timeout: 60_000 }).toBe(0);
  });

  test.each([
    [
      "a word for no value",
      `${HEADER}\nA,x,10,3\nB,x,20,n/a`,
      /^Line 3.*not a number/,
      "Stands for no value: n/a",
      [["3/10"], [0]],
    ],
    [
      "a short row",
      `${HEADER}\nA,x,10,3\nB,x\nB,x,20,4`,
      /^Line 3 has 2 cells/,
      "Leave out rows: 3",
      [["3/10"], ["1/5"]],
    ],
    [
      "a doubtful mark",
      `${HEADER.replaceAll(",", ";")}\nA;x;1;1,250\nB;x;1;2`,
      /1,250/,
      "Decimal mark: comma",
      [["5/4"], [2]],
    ],
    [
      "two sheets",
      workbook({ May: [HEADER.split(","), ["A", "x", 1, 5]], June: [HEADER.split(","), ["A", "x", 1, 7]] }),
      /could be on several sheets/,
      "June",
      [[7]],
    ],
    [
      "two files",
      zip({ "a.csv": `${HEADER}\nA,x,1,5`, "b.csv": `${HEADER}\nA,x,1,7` }),
      /holds 2 files/,
      "b.csv",
      [[7]],
    ],
  ])("refuses %s, with the control that settles it", async (_, content, refusal, remedy, values) => {
    const { page, give, message, solve, save } = await app.open();
    await give(file("report", content));
    expect(await message("reading")).toMatch(refusal);
    expect(await message("reading")).not.toContain("--");
    await page.click("#solve");
    await page.waitForSelector("#reading:focus");
    await page.getByRole("button", { name: remedy, exact: true }).click();
    await solve();
    const written = JSON.parse((await save("instance")).text).values;
    expect(written.map((row) => row.map((value) => Rational.parse(String(value)).toString()))).toEqual(
      values.map((row) => row.map(String)),
    );
  });

  test("has a control for every flag of the importer", async () => {
    const { page, give } = await app.open();
    await give(file("campaigns.csv", CSV));
    await page.getByRole("button", { name: "All settings" }).click();
    const flags = Array.from(
      dsp(["import", "--help"]).stdout.matchAll(/^ {2}--([a-z-]+)/gm),
      ([, flag]) => flag,
    );
    const missing = [];
    await page.waitForSelector("#table");
    for (const flag of flags) if (!(await page.isVisible(`#${flag}`))) missing.push(flag);
    expect(missing.sort()).toEqual(
      ["value", "total", "out", "name", "json", "no-fill-down", "no-quotes"].sort(),
    );
  });

  test("tests on later rows or on another file, as the library does", async () => {
    const { page, give, solve, save } = await app.open();
    const rows = (day, ...spend) =>
      ["A,x", "A,y", "A,z", "B,x", "B,y", "B,z", "C,z"]
        .map((labels, row) => `\n${day},${labels},10,${spend[row]}`)
        .join("");
    const [header, may, june] = [
      `Day,${HEADER}`,
      rows("2024-05-31", 8, 1, 3, 1, 7, 5, 9),
      rows("2024-06-01", 2, 6, 4, 9, 1, 2, 3),
    ];
    const columns = { bidder: "Advertiser", attributes: ["Device"], total: "Spend", weight: "Impressions" };
    const pageFor = async (...periods) => {
      const [first, test] = await Promise.all(
        periods.map(([text, options]) => importTable(text, { ...columns, ...options })),
      );
      return (await reportPage(first.instance, { test: test.instance, title: "log", commands: false })).html;
    };
    const both = header + may + june;
    await give(file("log.csv", both));
    await page.getByLabel("Test period").first().selectOption("rows");
    await page.getByLabel("The test starts at").fill("2024-06-01");
    await solve();
    expect((await save("report")).text).toBe(
      await pageFor(
        [both, { file: "log.csv", where: ["Day<2024-06-01"] }],
        [both, { file: "log.csv", where: ["Day>=2024-06-01"] }],
      ),
    );

    await give(file("log.csv", header + may));
    await page.selectOption("#test-kind", "file");
    await page.setInputFiles("#test-file", file("copy.csv", (header + may).replaceAll(",", ";")));
    await page.getByText("the same data as the first, so it tests nothing").waitFor();
    await page.setInputFiles("#test-file", file("june.csv", `${header}${june}\n2024-06-01,C`));
    await page.getByRole("button", { name: "Leave out rows of the test file: 9" }).click();
    await solve();
    expect((await save("report")).text).toBe(
      await pageFor([header + may, { file: "log.csv" }], [header + june, { file: "june.csv" }]),
    );
    await page.selectOption("#test-kind", "");
    expect([await page.isVisible("#stale"), await page.isVisible("#searching")]).toEqual([true, false]);
  });

  test("verifies a certificate that is dropped with, before or after its instance", async () => {
    const { page, give, message, drop } = await app.open();
    const text = readFileSync(VISITORS, "utf8");
    const { certificate } = await solve(JSON.parse(text));
    const proof = (changes) => JSON.stringify({ ...certificate, ...changes });
    await give(file("proof.json", proof()));
    expect(await message("verdict")).toMatch(/^Now give the instance/);
    await give(file("visitors.json", text));
    await page.waitForSelector("#verdict.good");
    await give(file("forged.json", proof({ revenue: "51", upperBound: "51" })));
    expect(await message("verdict")).toMatch(/^Rejected: the reports earn 50, not the stated 51/);
    await give(file("broken.json", proof({ revenue: 50 })));
    expect(await message("verdict")).toMatch(/^No verdict: broken.json/);
    await drop(page.locator("#drop"), proof(), text);
    expect(await page.innerText("#verdict.good")).toMatch(
      /^Valid: the signals earn 50, and no others earn more\./,
    );
    await give(file("cut.json", proof().slice(0, 80)));
    expect(await message("opened")).toMatch(/^cut.json cannot be opened.*still shows dropped/s);
    expect(await page.isVisible("#verdict")).toBe(false);
  });

  test("shows a file's text as text", async () => {
    const { page, give, solve, message, report } = await app.open();
    const [tag, flag] = ["<img src=x onerror=alert(1)>", "--skip-rows 2"];
    const table = `Advertiser,${tag},Spend\n${tag},</script>,3\nB,</script>,`;
    await give(file(`${tag}.csv`, table + flag));
    expect(await message("reading")).toContain(`"${flag}" is not a number`);
    expect(await page.locator(".remedy").allInnerTexts()).toEqual(["Leave out rows"]);
    await give(file(`${tag}.csv`, `${table}2`));
    await solve();
    for (const place of [page.locator("#rows"), page.locator("#opened"), report])
      expect(await place.innerText()).toContain(tag);
    expect((await page.locator("img").count()) + (await report.locator("img").count())).toBe(0);
  });

  test("cannot make a request even if its code tries", async () => {
    let asked = 0;
    const server = createServer((_, response) => response.end(String(++asked)));
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close());
    const { page, seen } = await app.open();
    const fetching = `fetch("http://127.0.0.1:${server.address().port}/", { mode: "no-cors" }).then(() => "sent", () => "blocked")`;
    const inWorker = `new Promise((resolve) => new Worker(URL.createObjectURL(new Blob([${JSON.stringify(`${fetching}.then(postMessage)`)}]))).onmessage = ({ data }) => resolve(data))`;
    expect([await page.evaluate(fetching), await page.evaluate(inWorker), asked]).toEqual([
      "blocked",
      "blocked",
      0,
    ]);
    await page.close();
    expect(seen.complaints.splice(0).join()).toContain("Content Security Policy");
  });
});
