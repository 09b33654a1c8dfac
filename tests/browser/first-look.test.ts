import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { CHROMIUM, launch, openPage, view } from "../support/browser.ts";
import { fireframe, userFolder } from "../support/manual.ts";

describe.skipIf(!CHROMIUM)("the solved shed", () => {
  let browser, folder, cleanUp;
  beforeAll(async () => {
    folder = userFolder((remove) => (cleanUp = remove));
    [browser] = await Promise.all([launch(), fireframe(folder, "fireframe run fixtures/shed/shed.IN")]);
  });
  afterAll(async () => {
    await browser?.close();
    cleanUp();
  });

  async function open(path) {
    const server = await view(join(folder, path));
    const { page } = await openPage(browser, server.url);
    onTestFinished(() => page.close().finally(server.stop));
    return page;
  }
  const colours = async (page) => {
    await page.getByRole("heading", { name: "Fire resistance" }).waitFor();
    return page.getByRole("combobox", { name: "Colour" }).locator("option").allTextContents();
  };

  test("opens on the frame's result, in its temperatures", async () => {
    const page = await open("fixtures/shed");
    expect(await page.locator(".tabs h1").textContent()).toBe("results/shed.XML");
    await expect.poll(() => colours(page), { timeout: 30_000 }).toContain("Temperature");
  });

  test("without its sections, offers no temperatures and says where they are", async () => {
    const page = await open("fixtures/shed/results/shed.XML");
    expect(await colours(page)).toEqual(["Displacement", "Section type"]);
    expect(await page.getByText("open the sections' .TEM files too").count()).toBe(1);
  });
});
