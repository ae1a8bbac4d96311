import { known } from "../math/known";
import type { Entry, PublishedRow } from "../report/outcome";
import type { Antenna } from "../study/plan";

/** An antenna's published values, each beside the same field of a result. */
export function publishedRows({ published = [] }: Antenna, { result, name }: Entry): PublishedRow[] {
  return published.map(({ table, field, value }) => {
    const found = field.of(result);
    const computed = typeof found === "number" ? found : null;
    // Gains are compared as power ratios, since a percentage of decibels means nothing.
    const ratio = field.unit === "dBi" ? 10 ** (((computed ?? NaN) - value) / 10) : (computed ?? NaN) / value;
    const differencePercent = known(100 * (ratio - 1));
    const { column: quantity, label, unit } = field;
    return {
      table,
      quantity,
      label,
      unit,
      antenna: name ?? result.input,
      frequencyHz: result.frequencyHz,
      published: value,
      computed,
      differencePercent,
    };
  });
}
