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
    this.makeRoom(1, line);
    this.place(this.count, line, frequencyHz);
    this.cells[2 * this.capacity + this.count] = first;
    this.cells[3 * this.capacity + this.count++] = second;
  }

  /** Rows on lines that follow each other. */
  addBlock(firstLine: number, { count, columns }: Block, hertzPerUnit: number): void {
    this.makeRoom(count, firstLine);
    const frequencies = columns[0];
    for (let i = 0; i < count; i++) this.place(this.count + i, firstLine + i, toHertz(frequencies[i]!, hertzPerUnit));
    this.cells.set(columns[1].subarray(0, count), 2 * this.capacity + this.count);
    this.cells.set(columns[2].subarray(0, count), 3 * this.capacity + this.count);
    this.count += count;
  }

  private place(row: number, line: number, frequencyHz: number): void {
    if (!(frequencyHz >= 0 && frequencyHz < 1e15)) {
      throw new InputError(`${frequencyHz} Hz cannot be a frequency: check the order and units of the columns`, line);
    }
    this.cells[row] = line;
    this.cells[this.capacity + row] = frequencyHz;
  }

  private makeRoom(more: number, line: number): void {
    this.countPoints(more, line);
    if (this.count + more <= this.capacity) return;
    const capacity = Math.max(2 * this.capacity, this.count + more, 2);
    const cells = new Float64Array(4 * capacity);
    for (let i = 0; i < 4; i++)
      cells.set(this.cells.subarray(i * this.capacity, i * this.capacity + this.count), i * capacity);
    this.cells = cells;
    this.capacity = capacity;
  }
}
