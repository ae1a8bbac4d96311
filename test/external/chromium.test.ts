import { expect, test } from "vitest";
import { open } from "../support/browser";
import { antband, folderWith, TOWER } from "../support/product";
import { csv } from "../support/writers";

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
