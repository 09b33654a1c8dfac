import { expect, onTestFinished, test } from "vitest";
import { button, CHROMIUM, drop, launch, openPage, pixels, view } from "../support/browser.ts";
import { portalModel } from "../support/design-model.ts";

test.skipIf(!CHROMIUM)("a SAP2000 model shows its envelope, and goes into fire", async () => {
  const [browser, server] = await Promise.all([launch(), view()]);
  onTestFinished(async () => {
    await browser.close();
    server.stop();
  });
  const { page, errors } = await openPage(browser, server.url);
  await drop(page, { "m.s2k": portalModel() });
  await page.getByText("G, M3").waitFor();
  const single = await pixels(page);
  await page.getByLabel("Case").selectOption("ENV");
  await page.getByText("ENV, M3, envelope").waitFor();
  expect((await pixels(page)).count).toBeGreaterThan(single.count);

  await button(page, "Convert").click();
  expect(await page.getByLabel("Convert to").locator("option:checked").textContent()).toBe("SAFIR deck (.IN)");
  // Here the conversion asks for a case, and later the run says what it leaves out. On the command line both name flags.
  const flags = async () => (await page.locator("body").innerText()).match(/--[a-z]\S*/g);
  await page.getByText(/“Case or combination/).waitFor();
  expect(await flags()).toBeNull();
  await page.getByLabel("Case or combination").fill("FIRE");
  await page.getByLabel("Duration").fill("2min");
  await page.getByText("the fire is FISO, for 120 s").waitFor();
  await button(page, "Open here").click();
  await button(page, "Solve m.IN").click();
  await page.getByText("at least 120.0 s").waitFor();
  expect(await flags()).toBeNull();
  expect(errors).toEqual([]);
});
