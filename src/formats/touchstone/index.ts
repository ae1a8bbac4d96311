import { InputError, quote } from "../../errors";
import type { Complex } from "../../math/complex";
import type { Sweep } from "../../sweep/sweep";
import { Collector, CUT_OFF } from "../collector";
import type { Format } from "../format";
import { type Rows, toHertz } from "../rows";
import { complexFrom } from "../spelling";
import { endsInCutNumber } from "../text/cut-off";
import type { Lines } from "../text/lines";
import { parseNumber } from "../text/numbers";
import { scanRows } from "../text/scan";
import { Header } from "./header";
import { impedanceAgainst, portImpedanceIn } from "./port-impedance";

const TOKEN = String.raw`(?:[kmg]?hz|[syzgh]|ri|ma|db|r[ \t;,]*\d[\d.e+-]*(?:,\d+)?(?:[ \t]*ohms?)?)`;
const OPTION_LINE = new RegExp(String.raw`^[ \t"]*#(?:[ \t;,"]*${TOKEN}\b){2,6}[ \t;,"]*(?:!.*)?$`, "im");
const EXTENSION = /\.[syz](\d{1,2})p$/i;

/** A line as a spreadsheet or another locale left it, in Touchstone's own blanks and decimal points. */
function plainText(text: string): string {
  if (!/[";,]/.test(text)) return text.trim();
  const bare = text.replace(/[";]/g, " ").replace(/,(?![\d.+-])/g, " ");
  const commasSeparate = bare.includes(".") ? /\.\d*(e[+-]?\d+)?,|,[+-]?\d*\./i.test(bare) : !/\S\s+\S/.test(bare);
  return bare.replaceAll(",", commasSeparate ? " " : ".").trim();
}

class Reader {
  private readonly header = new Header();
  private readonly file = new Collector();
  private readonly references: Complex[] = [];
  private rows: Rows | undefined;
  private width = 0;
  /** Numbers still to come of a record that wraps over several lines. */
  private owed = 0;

  constructor(
    private readonly lines: Lines,
    private readonly namedPorts: number | undefined,
  ) {}

  read(): Sweep[] {
    const { lines } = this;
    while (lines.advance()) {
      this.readLine();
      if (!this.rows || !this.header.inData || this.owed > 0) continue;
      const block = scanRows(lines, { width: this.width, separator: " ", decimalMark: "." });
      this.rows.addBlock(block, this.header.hertzPerUnit);
    }
    return this.finish();
  }

  private readLine(): void {
    const { header, lines } = this;
    const bang = lines.line.indexOf("!");
    const text = plainText(bang < 0 ? lines.line : lines.line.slice(0, bang));
    const [, keyword, value = ""] = /^\[([^\]]*)\](.*)/.exec(text) ?? [];
    if (text === "" || text.startsWith("```")) this.readComment(bang < 0 ? "" : lines.line.slice(bang + 1));
    else if (text.startsWith("#")) header.readOptions(text.slice(1), lines.number);
    else if (keyword !== undefined) header.readKeyword(keyword, value.trim(), lines.number);
    else if (header.awaitsReference) header.readReference(text, lines.number);
    else if (header.inData) {
      this.readData(text);
      if (bang >= 0 && this.rows) this.readComment(lines.line.slice(bang + 1));
    }
  }

  private readComment(comment: string): void {
    const { header, rows, lines } = this;
    if (!rows) header.readComment(comment);
    else if (!lines.unterminated || !endsInCutComment(comment)) {
      const reference = portImpedanceIn(comment.replace(/[";]/g, " "), header.waves, lines.number);
      if (reference) this.references[rows.count - 1] ??= reference;
    }
  }

  private readData(text: string): void {
    const { lines } = this;
    const values = text.split(/\s+/).map((field) => parseNumber(field, "point"));
    if (!values.some(Number.isNaN)) this.readRow(values);
    else if (!this.header.hasOptions) this.header.readComment(text);
    else if (lines.unterminated) this.file.drop(lines.number, CUT_OFF);
    else if (/^\S+\s.*\b(nan|inf)/i.test(text)) this.file.drop(lines.number, "a value is missing");
    else throw new InputError(`${quote(text)} is not a row of numbers: correct it, or put ! before it`, lines.number);
  }

  private readRow(values: readonly number[]): void {
    const { lines } = this;
    const count = values.length;
    const rows = this.rows ?? this.startRows(count);
    if (this.owed > 0) this.owed -= count;
    else if (lines.unterminated && (count < this.width ? count <= 3 : count === 3 && this.lastNumberIsCut())) {
      this.file.drop(lines.number, CUT_OFF);
    } else if (count === this.width || (count >= 3 && count < this.width && (this.wraps || lines.unterminated))) {
      rows.add(lines.number, toHertz(values[0]!, this.header.hertzPerUnit), values[1]!, values[2]!);
      this.owed = this.width - count;
    } else if (this.width === 9 && count === 5) this.file.drop(lines.number, "noise parameters are not impedance");
    else this.owed = -1;
    if (this.owed < 0) {
      const cause = `the row has ${count} numbers where a frequency takes ${this.width}`;
      throw new InputError(`${cause}: correct the row, or export the sweep again`, lines.number);
    }
  }

  private lastNumberIsCut(): boolean {
    const { line } = this.lines;
    return !line.includes("!") && endsInCutNumber(this.lines, /[;\t ]/.exec(line.trim())?.[0] ?? ",", this.file);
  }

  private get wraps(): boolean {
    return this.width > 9 || (this.header.version >= 2 && this.width > 3);
  }

  private startRows(count: number): Rows {
    const { header, lines } = this;
    if (!header.hasOptions) {
      const remedy = 'add one above the rows, such as "# MHz S RI R 50"';
      throw new InputError(`the option line is missing, so the units are unknown: ${remedy}`, lines.number);
    }
    // Version 1 does not count its ports. PicoVNA writes S11 and S21, five numbers a row, in an .s1p.
    const ports = header.ports ?? ((this.namedPorts ?? 0) > 2 ? this.namedPorts : undefined);
    if (ports) this.width = 1 + (header.triangular ? ports * (ports + 1) : 2 * ports * ports);
    else this.width = count === 5 || count === 9 ? count : 3;
    if (this.width > 3 && header.spelling.parameter !== "s") {
      const remedy = "export the antenna's port alone, or S parameters";
      throw new InputError(`Z11 or Y11 of several ports is not a feed impedance: ${remedy}`, lines.number);
    }
    if (this.width > 3) this.file.warn("s11-only", "the file holds more than one port: its S11 was read");
    this.rows = this.file.newRows(header.spelling);
    return this.rows;
  }

  private finish(): Sweep[] {
    const { header, file, rows, references } = this;
    const count = rows?.count ?? 0;
    if (header.announcedRows !== undefined && header.announcedRows !== count) {
      file.warn("incomplete-file", `the header announces ${header.announcedRows} frequencies, but ${count} were read`);
    }
    const describe = () =>
      ({ format: "Touchstone", title: header.title, origin: header.simulated ? "simulated" : "measured" }) as const;
    if (rows?.spelling.parameter !== "s" || (references.length === 0 && !header.needsPortImpedance)) {
      return file.finish(rows ? [rows] : [], describe);
    }
    const own = file.newRows({ ...rows.spelling, referenceOhm: references[0]?.re ?? 50 });
    const { line: lineOf, frequencyHz, first, second } = rows.columns();
    lineOf.forEach((line, i) => {
      if (references[i]) own.add(line, frequencyHz[i]!, first[i]!, second[i]!);
      else if (i === count - 1 && i > 0) file.drop(line, CUT_OFF);
      else throw new InputError("the row has no port impedance: export the file renormalised to 50 ohms", line);
    });
    return file.finish([own], describe, ({ notation }, resistanceOhm, reactanceOhm) => {
      references.forEach((reference, i) => {
        const z = impedanceAgainst(complexFrom(notation, first[i]!, second[i]!), reference, header.waves);
        resistanceOhm[i] = z.re;
        reactanceOhm[i] = z.im;
      });
    });
  }
}

/** A port impedance whose imaginary part stops short of its exponent may have lost it. */
const endsInCutComment = (comment: string): boolean => !/(\s0(\.0*)?|e[+-]\d\d)\s*$/i.test(comment.slice(-40));

/** Touchstone 1 and 2. With several ports, S11 is read. */
export const touchstone: Format = {
  recognises: (head, fileName) =>
    OPTION_LINE.test(head) ||
    /^[ \t]*\[version\]/im.test(head) ||
    /^[ \t]*#[ \t]*([kmg]?hz[ \t]*)?\n[ \t]*[\d!.]/im.test(head) ||
    (EXTENSION.test(fileName) && !/^[^!\n]{0,80}(freq|eznec|numerical)/im.test(head)),
  read: (lines, _options, fileName) => new Reader(lines, Number(EXTENSION.exec(fileName)?.[1]) || undefined).read(),
};
