import type { Result } from "../../analysis/result";
import { formatQuantity, formatUncertain } from "../../units/format";
import type { Unit } from "../../units/parse";
import { AFTER_BANDS } from "./after-bands";
import { BEFORE_BANDS } from "./before-bands";
import { bandFields, distanceField } from "./by-setting";
import type { Field, Value } from "./field";

export type { Field, Value };

const withUncertainty = (field: Field): Field[] => (field.uncertainty ? [field, field.uncertainty] : [field]);

/** Every column, in order. A column keeps its place once it is released, so new ones go at the very end. */
export const fieldsFor = (swrLimits: readonly number[], distancesM: readonly number[] = []): Field[] => [
  ...BEFORE_BANDS.flatMap(withUncertainty),
  ...swrLimits.flatMap(bandFields),
  ...AFTER_BANDS.flatMap(withUncertainty),
  ...distancesM.map(distanceField),
];

const BY_COLUMN = new Map(fieldsFor([]).map((field) => [field.column, field]));

export const fieldNamed = (column: string): Field => BY_COLUMN.get(column)!;

export const NOTHING = "–";

export function show(value: Value, unit: Unit, uncertainty?: Value): string {
  if (typeof value !== "number") return String(value ?? NOTHING);
  return typeof uncertainty === "number" && uncertainty > 0
    ? formatUncertain(value, uncertainty, unit)
    : formatQuantity(value, unit);
}

export const showField = (field: Field, result: Result): string =>
  show(field.of(result), field.unit, field.uncertainty?.of(result));
