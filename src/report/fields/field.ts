import type { Result } from "../../analysis/result";
import type { Unit } from "../../units/parse";

export type Value = number | string | boolean | null | undefined;
type Section = "Impedance and circuit" | "Q and bandwidth" | "Efficiency and power" | "Match" | "Signal" | "Coil";

/** A value of a result, declared once for the CSV, the reports and a study's published values. */
export interface Field {
  /** The column of results.csv, and the name that a study uses. */
  column: string;
  label: string;
  unit: Unit;
  of(result: Result): Value;
  /** Where reports list it. Fields that have a table of their own have none. */
  section?: Section;
  uncertainty?: Field;
}

export type Row = [column: string, label: string, unit: Unit, of: Field["of"], uncertainty?: [string, Field["of"]]];

export const fields = (section: Section | undefined, rows: Row[]): Field[] =>
  rows.map(([column, label, unit, of, doubt]) => ({
    column,
    label,
    unit,
    of,
    section,
    uncertainty: doubt && { column: doubt[0], label: `${label}, uncertainty`, unit, of: doubt[1] },
  }));
