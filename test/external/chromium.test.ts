import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, expect, test } from "vitest";
import { antband, folderWith, TOWER } from "../support/product";
import { csv } from "../support/writers";

const browser = await chromium.launch({ executablePath: "/usr/bin/chromium" });
afterAll(() => browser.close());

/** Opens a page offline, and notes every console message, error and request for another file. */
async function open(path, width) {
  const page = await browser.newPage({ viewport: { width, height: 800 }, offline: true });
  const url = pathToFileURL(resolve(path)).href;
  const faults = [];
  page.on("console", (message) => faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => request.url() === url || faults.push(request.url()));
  await page.goto(url);
  return { page, faults };
}

test.each([1280, 375])("the paper's page opens alone, with its plots inside a width of %d", async (width) => {
  const { page, faults } = await open("output/report.html", width);
  expect(await page.locator("figure svg").count()).toBeGreaterThan(10);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
  expect(faults).toEqual([]);
});

test("a batch's table sorts by value and not by text, both ways", async () => {
  // The bands run from 175 Hz to over 1 kHz.
  const ohms = [9, 2, 14, 5, 11, 3, 8, 13, 4, 12, 7, 10, 6];
  const files = ohms.map((r, i) => [`in/${i}.csv`, csv(TOWER.map(([f, , x]) => [f, r, x]))]);
  const folder = folderWith(Object.fromEntries(files));
  antband("analyze in --out out", folder);
  const { page, faults } = await open(`${folder}/out/report.html`, 1280);
  const ascending = ohms.toSorted((a, b) => a - b).map((r) => `in/${ohms.indexOf(r)}.csv`);
  for (const order of [ascending, ascending.toReversed()]) {
    await page.getByRole("button", { name: "Sweep band" }).click();
    expect(await page.locator("tbody td:first-child").allTextContents()).toEqual(order);
  }
  expect(faults).toEqual([]);
});
