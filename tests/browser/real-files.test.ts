import { readFileSync, writeFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { run } from "../../index.ts";
import { writeDeck } from "../../parsers/safir/deck/write.ts";
import { INCOMPLETE_END, RESULT_END } from "../../parsers/safir/xml/write.ts";
import { button, CHROMIUM, launch, openPage, view } from "../support/browser.ts";
import { workspace } from "../support/command.ts";
import { ALL, barOf, decksOf, grid, steel } from "../support/models.ts";

const SECTION = decksOf(grid(0.05, 0.05, 2, 2), { duration: 120 }).thermal;

describe.skipIf(!CHROMIUM)("files as people have them", () => {
  let browser;
  beforeAll(async () => {
    browser = await launch();
  });
  afterAll(() => browser.close());

  async function open(path) {
    const server = await view(path);
    const { page } = await openPage(browser, server.url, { viewport: { width: 900, height: 450 } });
    onTestFinished(() => page.close().finally(server.stop));
    return page;
  }

  test("an interrupted run finds its deck and sections, but not the report of the run before", async () => {
    const { frame, deck } = barOf(2, steel(355e6), 1, 2, { steps: 2, until: 120 });
    frame.block(1, ALL[2]);
    const { folder, path } = workspace({ "halle é 火.IN": deck, "s.IN": SECTION });
    await run(path("halle é 火.IN"));
    // It ends at the time of the report, so that cannot tell them apart.
    const whole = readFileSync(path("results/halle é 火.XML"), "utf8");
    writeFileSync(path("results/halle é 火.incomplete-1234.XML"), whole.replace(RESULT_END, INCOMPLETE_END));
    const page = await open(folder);
    await page.getByRole("heading", { name: "Fire resistance" }).waitFor();
    await button(page, /incomplete-1234/).click();
    await page.getByText("It breaks off after 120.0 s").waitFor();
    await page.getByText("Temperature, °C").waitFor();
    await button(page, "Solve halle é 火.IN").waitFor();
    expect(await page.locator("main").innerText()).not.toMatch(/Fire resistance|end: /);
  });

  test("an edited deck keeps its code page, and a cancelled run leaves nothing of the run before", async () => {
    // A Russian title in Windows-1251.
    const bytesOf = (deck) => Buffer.from(`\xc1\xe0\xeb\xea\xe0\n${deck}`.replace(/\r?\n/g, "\r\n"), "latin1");
    const text = writeDeck({ ...SECTION, time: [{ step: 30, until: 120 }] });
    const page = await open(workspace({ "s.IN": bytesOf(text) }).path("s.IN"));

    await button(page, "Solve s.IN").click();
    await button(page, "Download s.TEM").waitFor();

    await button(page, /^s.IN/).click();
    await button(page, "Text").click();
    await page.locator(".cm-content").press("ControlOrMeta+End");
    await page.locator(".cm-line", { hasText: /^30 120$/ }).click();
    await page.keyboard.press("Shift+Home");
    await page.keyboard.insertText("0.001 9000");
    const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Download s.IN").click()]);
    expect(readFileSync(await download.path())).toEqual(bytesOf(text.replace("30 120", "0.001 9000")));

    await button(page, "Solve s.IN").click();
    await button(page, /^s.XML result, …/).waitFor();
    await button(page, "Cancel").click();
    await page.getByText("Incomplete result", { exact: true }).waitFor();
    expect(await button(page, /s\.TEM|Download s\.XML/).count()).toBe(0);
  });
});
