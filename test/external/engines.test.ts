import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { inFirefox, inWebKit } from "../support/engines";
import { antband } from "../support/product";

const [SWEEP, MODEL] = ["nanovna.s1p", "inverted-l.ez"].map((name) => resolve("data/examples", name));

const POINT_AT_PLOT = `(() => {
  const plot = document.querySelector("svg[data-readout]");
  const { x, y, width, height } = plot.getBoundingClientRect();
  plot.dispatchEvent(new PointerEvent("pointermove", { bubbles: true, clientX: x + width / 2, clientY: y + height / 2 }));
  return document.querySelector(".readout").textContent;
})()`;

test.each([
  ["Firefox", inFirefox],
  ["WebKit", inWebKit],
])("in %s, the page on disk reads a pair of files and gives the command's figures", async (_, open) => {
  const { evaluate, choose } = await open(pathToFileURL(resolve("dist/page.html")).href);
  const report = () => evaluate('document.querySelector("#report[aria-busy=false]")?.textContent ?? ""');
  const settledOn = (text) => expect.poll(report, { timeout: 60_000, interval: 200 }).toContain(text);
  await settledOn("tee.nec at 475 kHz");
  await choose([SWEEP, MODEL]);
  await settledOn("nanovna.s1p");
  await evaluate('document.getElementById("pair").click()');
  await settledOn("Model beside measurement");

  const { stdout } = antband(["analyze", SWEEP, "--model", MODEL, "--solver", "builtin"]);
  const lines = stdout.split("\n\n")[1].split("\n");
  expect(lines.length).toBeGreaterThan(4);
  const shown = await report();
  for (const line of lines) expect(shown).toContain(line.trim().split(/ {2,}/).at(-1));
  expect(await evaluate(POINT_AT_PLOT)).toMatch(/^Frequency: 47\d\.\d+ kHz\n\w+: \d/);
});
