import { InputError } from "../errors";
import type { Spelling } from "./spelling";
import type { Block } from "./text/scan";

/** Scales to hertz without leaving binary dust: 0.06461 MHz is 64610 Hz, not 64610.00000000001. */
export function toHertz(value: number, factor: number): number {
  const hertz = value * factor;
  if (factor === 1) return hertz;
  const tidy = Math.round(hertz * 1e3) / 1e3;
  return Math.abs(tidy - hertz) < 1e-14 * hertz ? tidy : hertz;
}

/** The rows of one source in one run, in the file's order and spelling. */
export class Rows {
  count = 0;
  private capacity = 0;
  /** Four columns, one after the other: line, frequency, and the two numbers. */
  private cells = new Float64Array(0);

  constructor(
    readonly spelling: Spelling,
    /** Told of every row, so that the file's limit holds. */
    private readonly countPoints: (more: number, line: number) => void,
  ) {}

  columns() {
    const column = (i: number) => this.cells.subarray(i * this.capacity, i * this.capacity + this.count);
    return { line: column(0), frequencyHz: column(1), first: column(2), second: column(3) };
  }

  add(line: number, frequencyHz: number, first: number, second: number): void {
    this.countPoints(1, line);
    this.reserve(1);
    this.place(line, frequencyHz, first, second);
  }

  /** Rows that begin with the frequency and the two numbers. */
  addBlock({ firstLine, count, width, cells }: Block, hertzPerUnit: number): void {
    this.countPoints(count, firstLine);
    this.reserve(count);
    for (let i = 0, at = 0; i < count; i++, at += width) {
      this.place(firstLine + i, toHertz(cells[at]!, hertzPerUnit), cells[at + 1]!, cells[at + 2]!);
    }
  }

  private place(line: number, frequencyHz: number, first: number, second: number): void {
    if (!(frequencyHz >= 0 && frequencyHz < 1e15)) {
      throw new InputError(`${frequencyHz} Hz cannot be a frequency: check the order and units of the columns`, line);
    }
    const { cells, capacity } = this;
    const row = this.count++;
    cells[row] = line;
    cells[capacity + row] = frequencyHz;
    cells[2 * capacity + row] = first;
    cells[3 * capacity + row] = second;
  }

  /** Makes room for more rows. */
  reserve(more: number): void {
    if (this.count + more <= this.capacity) return;
    const capacity = Math.max(2 * this.capacity, this.count + more, 2);
    const cells = new Float64Array(4 * capacity);
    for (let i = 0; i < 4; i++)
      cells.set(this.cells.subarray(i * this.capacity, i * this.capacity + this.count), i * capacity);
    this.cells = cells;
    this.capacity = capacity;
  }
}
