import { InputError, type Warning } from "../errors";
import type { Complex } from "../math/complex";
import { plural } from "../units/format";
import { LIMITS } from "./limits";
import { orderSamples, type Samples } from "./order";
import { impedanceFrom, PLAIN_OHMS, roundingOf, type Spelling } from "./spelling";
import type { Sweep } from "./sweep";

export const CUT_OFF = "the file seems cut off there (if it is whole, end it with a line break)";

type Description = Pick<Sweep, "format" | "origin"> & Partial<Pick<Sweep, "title" | "radiation">>;

/** The rows of one source in one run, in the file's order and spelling. */
export class Rows {
  readonly line: number[] = [];
  readonly frequencyHz: number[] = [];
  readonly first: number[] = [];
  readonly second: number[] = [];

  constructor(
    private readonly file: Collector,
    readonly spelling: Spelling,
  ) {}

  add(line: number, frequencyHz: number, first: number, second: number): void {
    if (!(frequencyHz >= 0 && frequencyHz < 1e15)) {
      throw new InputError(`${frequencyHz} Hz cannot be a frequency: check the order and units of the columns`, line);
    }
    if (++this.file.points > LIMITS.pointsPerFile) {
      throw new InputError(`the file has more than the limit of ${LIMITS.pointsPerFile} points: export fewer`, line);
    }
    this.line.push(line);
    this.frequencyHz.push(frequencyHz);
    this.first.push(first);
    this.second.push(second);
  }
}

/** Gathers what a reader finds and makes sweeps of it, so that every format treats odd rows alike. */
export class Collector {
  points = 0;
  private sweeps = 0;
  private readonly warnings: Warning[] = [];
  private readonly dropped = new Map<string, { count: number; lines: number[] }>();

  newRows(spelling: Spelling = PLAIN_OHMS): Rows {
    this.countSweeps(1);
    return new Rows(this, spelling);
  }

  countSweeps(more: number): void {
    this.sweeps += more;
    if (this.sweeps > LIMITS.sweepsPerFile) {
      throw new InputError(`the file has more than the limit of ${LIMITS.sweepsPerFile} sweeps: split it`);
    }
  }

  /** Warns once for each code. */
  warn(code: string, message: string): void {
    if (!this.warnings.some((warning) => warning.code === code)) this.warnings.push({ code, message });
  }

  drop(line: number, reason: string): void {
    const entry = this.dropped.get(reason) ?? { count: 0, lines: [] };
    if (entry.count++ < 5) entry.lines.push(line);
    this.dropped.set(reason, entry);
  }

  /** One sweep for each group of rows, or several where a group starts over with other values. */
  finish(
    groups: readonly Rows[],
    describe: (rows: Rows) => Description,
    impedanceAt = (rows: Rows, i: number): Complex => impedanceFrom(rows.spelling, rows.first[i]!, rows.second[i]!),
  ): Sweep[] {
    const parts = groups.flatMap((rows) => {
      const roundingOhm = roundingOf(rows.spelling, [rows.first, rows.second]);
      const referenceOhm = rows.spelling.parameter === "s" ? rows.spelling.referenceOhm : 50;
      const { format, origin, title = "", radiation = [] } = describe(rows);
      return orderSamples(this.usableSamples(rows, impedanceAt), this).map(
        ({ frequencyHz, resistanceOhm, reactanceOhm }): Sweep => ({
          format,
          title,
          origin,
          frequencyHz,
          resistanceOhm,
          reactanceOhm,
          roundingOhm,
          referenceOhm,
          radiation,
          warnings: this.warnings,
        }),
      );
    });
    const losses = [...this.dropped].map(([reason, { count, lines }]) => {
      const where = `${count > 1 ? "lines" : "line"} ${lines.join(", ")}${count > lines.length ? ", …" : ""}`;
      return {
        code: "rows-dropped",
        message: `${plural(count, "row")} left out (${where}): ${reason}`,
        line: lines[0],
      };
    });
    if (parts.length === 0) {
      const cause = losses[0] ? `; ${losses[0].message}` : "";
      throw new InputError(`no impedance rows found${cause}. Export the sweep again`, losses[0]?.line);
    }
    for (const { code, message } of losses) this.warnings.push({ code, message });
    return parts;
  }

  private usableSamples(rows: Rows, impedanceAt: (rows: Rows, i: number) => Complex): Samples {
    const { line, frequencyHz } = rows;
    const [resistanceOhm, reactanceOhm] = [rows.first.slice(), rows.second.slice()];
    const unusable = new Set<number>();
    for (let i = 0; i < line.length; i++) {
      const { re, im } = impedanceAt(rows, i);
      resistanceOhm[i] = re;
      reactanceOhm[i] = im;
      if (frequencyHz[i]! > 0 && Math.abs(re) + Math.abs(im) < 1e15) continue;
      unusable.add(i);
      this.drop(line[i]!, frequencyHz[i] === 0 ? "0 Hz has no impedance to fit" : "the impedance is infinite there");
    }
    const usable = (column: number[]) => (unusable.size > 0 ? column.filter((_, i) => !unusable.has(i)) : column);
    return {
      line: usable(line),
      frequencyHz: usable(frequencyHz),
      resistanceOhm: usable(resistanceOhm),
      reactanceOhm: usable(reactanceOhm),
    };
  }
}

/** Scales to hertz without leaving binary dust: 0.06461 MHz is 64610 Hz, not 64610.00000000001. */
export function toHertz(value: number, factor: number): number {
  const hertz = value * factor;
  if (factor === 1) return hertz;
  const tidy = Math.round(hertz * 1e3) / 1e3;
  return Math.abs(tidy - hertz) < 1e-14 * hertz ? tidy : hertz;
}
