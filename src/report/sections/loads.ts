import type { Result } from "../../analysis/result";
import { type Block, paragraph, table } from "../document";
import { show } from "../fields";

const MOST_ROWS = 12;

/** What each load of a solved model must stand. Of many, the hardest pressed are shown. */
export function loadTable({ loads }: Result): Block[] {
  if (!loads.some(({ currentA }) => currentA !== null)) return [];
  const stress = ({ currentA, voltageV }: Result["loads"][0]) => currentA! * voltageV!;
  const shown = loads.toSorted((a, b) => stress(b) - stress(a)).slice(0, MOST_ROWS);
  const rows = loads.flatMap((load, i) => {
    const { place, currentA, voltageV, lossW } = load;
    const values = [
      show(currentA, "A"),
      show(voltageV, "V"),
      show(voltageV! * Math.SQRT2, "V"),
      show(lossW! > 1e-9 * stress(load) ? lossW : 0, "W"),
    ];
    return shown.includes(load) ? [[`${i + 1}, ${place}`, ...values]] : [];
  });
  return [
    table(["Load", "Current, RMS", "Voltage, RMS", "Peak", "Heat"], rows),
    ...(loads.length > MOST_ROWS
      ? [paragraph(`These are the ${MOST_ROWS} of ${loads.length} loads with the most volt-amperes.`)]
      : []),
  ];
}
