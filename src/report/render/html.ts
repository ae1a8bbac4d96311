import { allDigits } from "../../units/format";
import { type Block, type Cell, printable, type Table } from "../document";
import { SCRIPT, STYLE } from "./html-assets";

const escaped = (text: string): string =>
  /[&<>"\p{Cc}]/u.test(text) ? printable(text).replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`) : text;

function* renderTable({ headers, rows, firstNumber, sortable }: Table): Generator<string> {
  const align = (i: number) => (i < firstNumber ? ' class="text"' : "");
  const header = (text: string, i: number) =>
    `<th scope="col"${align(i)}>${sortable ? `<button type="button">${escaped(text)}</button>` : escaped(text)}</th>`;
  const cell = (content: Cell, i: number) =>
    typeof content === "string"
      ? `<td${align(i)}>${escaped(content)}</td>`
      : `<td data-value="${content.value === null ? "" : allDigits(content.value)}">${escaped(content.text)}</td>`;
  yield `<div class="scroll"><table${sortable ? ' class="sortable"' : ""}><thead><tr>${headers.map(header).join("")}</tr></thead><tbody>\n`;
  for (const cells of rows) yield `<tr>${cells.map(cell).join("")}</tr>\n`;
  yield "</tbody></table></div>\n";
}

function render(block: Exclude<Block, Table>): string {
  switch (block.kind) {
    case "heading":
      return `<h${block.level}>${escaped(block.text)}</h${block.level}>`;
    case "paragraph":
      return `<p${block.lead ? ' class="lead"' : ""}>${escaped(block.text)}</p>`;
    case "list":
      return `<ul>${block.items.map((item) => `<li>${escaped(item)}</li>`).join("")}</ul>`;
    case "figures": {
      const figures = block.figures.map(
        ({ svg, caption }) => `<figure>${svg}<figcaption>${escaped(caption)}</figcaption></figure>`,
      );
      return `<div class="figures">${figures.join("\n")}</div>`;
    }
  }
}

/** One file that needs nothing else, in pieces. */
export function* toHtml(title: string, blocks: readonly Block[]): Generator<string> {
  yield `<!doctype html><!-- antband report -->
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${escaped(title)}</title>
<style>${STYLE}</style>
</head>
<body>
`;
  for (const block of blocks) yield* block.kind === "table" ? renderTable(block) : [`${render(block)}\n`];
  yield `<script>${SCRIPT}</script>\n</body>\n</html>\n`;
}
