/** Values that people type in a way of their own. */
import { quote, UsageError } from "../errors";
import { gaugeRadius } from "./gauge";
import { parseQuantity, type Unit } from "./parse";

/** Reads a quantity for which a bare number would too easily be meant in another unit. */
export const withUnit = (unit: Unit, example: string) => (text: string) => {
  if (!Number.isNaN(Number(text))) throw new UsageError(`${quote(text)} is ambiguous: add a unit, as in ${example}`);
  return parseQuantity(text, unit, example);
};

/** A wire's diameter in metres, from "2mm", "#12", "12AWG" or "AWG 12". */
export function parseWire(text: string): number {
  const [, before, after] = /^\s*(?:(?:#|awg ?)(\d{1,4})|#?(\d{1,4}) ?awg)\s*$/i.exec(text) ?? [];
  const gauge = before ?? after;
  return gauge === undefined ? parseQuantity(text, "m", "2mm or 12AWG") : 2 * gaugeRadius(gauge);
}

/** "2.5" or "2.5:1". */
export function parseRatio(text: string): number {
  const [above = "", ...below] = text.split(":");
  return (
    parseQuantity(above, "", "2.5 or 2.5:1") /
    (below.length > 0 ? parseQuantity(below.join(":"), "", "2.5 or 2.5:1") : 1)
  );
}
