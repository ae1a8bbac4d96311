/** Text, with the number to sort by where it is a quantity. */
export type Cell = string | { text: string; value: number | null };

export interface Table {
  kind: "table";
  headers: string[];
  rows: Cell[][];
  /** The columns before this hold text, and the rest numbers. */
  firstNumber: number;
  sortable?: boolean;
}

export interface Figure {
  /** Relative to the report. */
  path: string;
  caption: string;
  svg: string;
}

/** A report is a list of blocks, described once and rendered as Markdown, HTML or terminal text. All text is plain. */
export type Block =
  | { kind: "heading"; level: 1 | 2 | 3; text: string }
  | { kind: "paragraph"; text: string; lead?: boolean }
  | { kind: "list"; items: string[] }
  | { kind: "figures"; figures: Figure[] }
  | Table;

export const heading = (level: 1 | 2 | 3, text: string): Block => ({ kind: "heading", level, text });
export const paragraph = (text: string): Block => ({ kind: "paragraph", text });
export const list = (items: string[]): Block => ({ kind: "list", items });
export const table = (headers: string[], rows: Cell[][], firstNumber = 1): Table => ({
  kind: "table",
  headers,
  rows,
  firstNumber,
});

export const textOf = (cell: Cell): string => (typeof cell === "string" ? cell : cell.text);

/** File names and titles may hold line breaks or a terminal's escape codes. */
export const printable = (text: string): string => text.replace(/\p{Cc}+/gu, " ");
