import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { median } from "../../src/math/sequences";

/** Runs in the page: the time from an edit until its report has been laid out. */
const EDIT = `(ohms) => new Promise((done) => {
  const [field, report, started] = [document.getElementById("field-loss"), document.getElementById("report"), performance.now()];
  field.value = ohms;
  field.dispatchEvent(new Event("input", { bubbles: true }));
  new MutationObserver(() => report.offsetHeight && done(performance.now() - started)).observe(report, { childList: true });
})`;

/** The median time in seconds that the page takes to answer an edit, with this file on it. */
export async function timePage(file: string): Promise<number> {
  const browser = await chromium.launch({ executablePath: "/usr/bin/chromium" });
  try {
    const page = await browser.newPage({ offline: true });
    await page.goto(pathToFileURL(resolve("dist/page.html")).href);
    await page.locator("#chooser").setInputFiles(file);
    await page.waitForSelector('#report[aria-busy="false"] .facts');
    const times: number[] = [];
    for (let ohms = 1; ohms <= 11; ohms++) times.push(await page.evaluate(`(${EDIT})(${ohms})`));
    return median(times) / 1e3;
  } finally {
    await browser.close();
  }
}
