import { decadeOf, powerOfTen } from "../../math/decimal";
import { toHertz } from "../rows";

const PRINTED_DIGITS = 5;

const ECHOED_DIGITS = 6;

const lastDigit = (value: number, digits: number): number => powerOfTen(decadeOf(value) + 1 - digits);
const printsAs = (value: number, printed: number): boolean =>
  Math.abs(value - printed) <= 0.61 * lastDigit(printed, PRINTED_DIGITS);

/**
 * One pass through an FR card's frequencies. NEC prints each to five digits, too few for a fine sweep, so the
 * grid is rebuilt from the card's echo and used where it agrees with all that was printed.
 */
export class FrequencyLoop {
  private readonly printedMhz: number[] = [];
  private gridHz: number[] | undefined;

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
      this.gridHz ??= this.rebuild().map((megahertz) => toHertz(Number(megahertz.toPrecision(12)), 1e6));
      return this.gridHz[index]!;
    };
  }

  /** The share by which the step may be off. An echo keeps little of a factor such as 1.000014. */
  get stepUncertainty(): number {
    if (!this.multiplies || this.steps < 2) return 0;
    const { factor, low, high } = this.factorRange();
    return Math.min(1, Math.max(Math.abs(high - factor), Math.abs(factor - low)) / Math.abs(factor - 1));
  }

  /** The factors that the echo and every printed frequency allow, and the likeliest of them. */
  private factorRange() {
    const { step, startMhz } = this;
    let low = step - lastDigit(step, ECHOED_DIGITS) / 2;
    let high = step + lastDigit(step, ECHOED_DIGITS) / 2;
    for (const [i, printed] of this.printedMhz.slice(1).entries()) {
      const half = lastDigit(printed, PRINTED_DIGITS) / 2;
      low = Math.max(low, ((printed - half) / startMhz) ** (1 / (i + 1)));
      high = Math.min(high, ((printed + half) / startMhz) ** (1 / (i + 1)));
    }
    return { low, high, factor: step >= low && step <= high ? step : (low + high) / 2 };
  }

  private rebuild(): number[] {
    const { printedMhz: printed, multiplies, count } = this;
    const grid = (start: number, step: number, offset = 0) =>
      printed.map((_, i) => (multiplies ? start * step ** (i + offset) : start + step * (i + offset)));
    const candidates = [
      grid(this.startMhz, multiplies ? this.factorRange().factor : this.step),
      // A later run without a new FR card stays at the card's last frequency.
      grid(this.startMhz, this.step, count - 1),
    ];
    return candidates.find((values) => values.every((value, i) => printsAs(value, printed[i]!))) ?? printed;
  }
}
