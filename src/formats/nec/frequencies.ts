import { toHertz } from "../rows";

const PRINTED_DIGITS = 5;

const printsAs = (value: number, printed: number): boolean =>
  Math.abs(value - printed) <= 0.61 * 10 ** (Math.floor(Math.log10(printed)) + 1 - PRINTED_DIGITS);

/**
 * One pass through an FR card's frequencies. NEC prints each to five digits, too few for a fine sweep, so the
 * grid is rebuilt from the card's echo and used where it agrees with all that was printed.
 */
export class FrequencyLoop {
  private readonly printedMhz: number[] = [];
  private gridMhz: number[] | undefined;

  constructor(
    readonly count = 1,
    private readonly startMhz = NaN,
    private readonly step = NaN,
    private readonly multiplies = false,
  ) {}

  get steps(): number {
    return this.printedMhz.length;
  }

  /** A fresh pass of the same card. */
  again(): FrequencyLoop {
    return new FrequencyLoop(this.count, this.startMhz, this.step, this.multiplies);
  }

  /** Notes a printed frequency, and returns its true value for use once the whole file is read. */
  add(printedMhz: number): () => number {
    const index = this.printedMhz.push(printedMhz) - 1;
    return () => {
      this.gridMhz ??= this.rebuild();
      return toHertz(Number(this.gridMhz[index]!.toPrecision(12)), 1e6);
    };
  }

  private rebuild(): number[] {
    const { printedMhz: printed, multiplies, count } = this;
    const grid = (start: number, step: number, offset = 0) =>
      printed.map((_, i) => (multiplies ? start * step ** (i + offset) : start + step * (i + offset)));
    const [first, last, steps] = [printed[0]!, printed.at(-1)!, printed.length - 1];
    const candidates = [
      grid(this.startMhz, this.step),
      // A later run without a new FR card stays at the card's last frequency.
      grid(this.startMhz, this.step, count - 1),
      // The echo has six digits, which leaves little of a factor such as 1.000012.
      grid(this.startMhz, multiplies ? (last / first) ** (1 / steps) : (last - first) / steps),
    ];
    return candidates.find((values) => values.every((value, i) => printsAs(value, printed[i]!))) ?? printed;
  }
}
