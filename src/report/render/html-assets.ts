export const STYLE = `
body { max-width: 80rem; margin: 2rem auto; padding: 0 1rem; font: 16px/1.5 system-ui, sans-serif; color: #1c2430; background: #fff }
h1 { font-size: 1.7rem; line-height: 1.25 }
h2 { margin-top: 2.5rem; border-bottom: 1px solid #d5dae1; font-size: 1.3rem }
h3 { margin: 1.5rem 0 .4rem; font-size: 1.05rem }
h1, h2, p, li { overflow-wrap: anywhere }
p, ul { max-width: 52rem }
.lead { padding: .7rem 1rem; border-left: 4px solid #0072b2; background: #eef5fa; font-size: 1.08rem }
.scroll { overflow-x: auto; margin: .6rem 0 }
table { border-collapse: collapse; font-size: .9rem; font-variant-numeric: tabular-nums }
th, td { padding: .3rem .55rem; border-bottom: 1px solid #e3e7ec; text-align: right; vertical-align: top }
td { white-space: nowrap }
th { border-bottom: 2px solid #9aa5b1; vertical-align: bottom }
.text { text-align: left; white-space: normal }
td.text { min-width: 4.5rem }
.sortable { font-size: .78rem }
.sortable th, .sortable td { padding: .3rem .35rem }
.sortable th { position: sticky; top: 0; background: #fff }
.scroll:has(.sortable) { max-height: 85vh }
.sortable td.text:has(+ :not(.text)) { min-width: 9rem; overflow-wrap: anywhere }
th button { padding: 0; border: 0; background: none; font: inherit; color: inherit; text-align: inherit; cursor: pointer }
th button::after { content: "\\a0↕"; color: #9aa5b1 }
th[aria-sort="ascending"] button::after { content: "\\a0↑"; color: inherit }
th[aria-sort="descending"] button::after { content: "\\a0↓"; color: inherit }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 26rem), 1fr)); gap: 1.5rem; margin: 1rem 0 }
figure { margin: 0 }
figure svg { display: block; width: 100%; height: auto }
figcaption { font-size: .9rem; color: #4a5563 }
@media print {
  body { max-width: none; margin: 0; font-size: 10pt }
  table { font-size: 8pt }
  th, td { padding: .15rem .3rem; white-space: normal }
  .scroll, .scroll:has(.sortable) { overflow: visible; max-height: none }
  .figures { grid-template-columns: 1fr 1fr }
  figure, tr { break-inside: avoid }
  h2, h3 { break-after: avoid }
  th button::after { content: none }
}
`;

/** Sorts a table by the header clicked: quantities by value, text naturally, and gaps last. */
export const SCRIPT = `
const collator = new Intl.Collator("en", { numeric: true });
for (const button of document.querySelectorAll("th button")) button.addEventListener("click", () => {
  const header = button.parentElement, body = header.closest("table").tBodies[0];
  const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of header.parentElement.cells) other.removeAttribute("aria-sort");
  header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const rows = [...body.rows].map((row) => {
    const cell = row.cells[header.cellIndex];
    return { row, text: cell.textContent, value: cell.dataset.value };
  });
  rows.sort((a, b) => a.value === undefined ? sign * collator.compare(a.text, b.text)
    : (a.value === "") - (b.value === "") || sign * (a.value - b.value));
  body.replaceChildren();
  for (const { row } of rows) body.append(row);
});
`;
