import type { Result } from "../../analysis/result";
import { type Block, paragraph, table } from "../document";
import { fieldNamed, show } from "../fields";
import type { Entry } from "../outcome";
import { tuningText } from "../wording";

const COMPARED = ["resistance_ohm", "reactance_ohm", "q_impedance", "efficiency", "transmitter_w"].map(fieldNamed);

function verdictOn({ unlikeRadii }: Result): string {
  return unlikeRadii
    ? "Go by the built-in solver: NEC-2 errs where wires of unlike radii meet, as they do here."
    : "The results come from the built-in solver. A few percent between two solvers is usual.";
}

/** nec2c's answer beside the built-in solver's. */
export function secondOpinionOf({ result, secondOpinion: second }: Entry): Block[] {
  if (second === undefined) return [];
  if (typeof second === "string") return [paragraph(`nec2c gave no second opinion: ${second}.`)];
  const rows = COMPARED.filter(({ of }) => of(result) !== null).map(({ label, of, unit }) => [
    label,
    show(of(result), unit),
    show(of(second), unit),
  ]);
  return [
    table(["", "Built-in", "nec2c"], [["Tuning", tuningText(result), tuningText(second)], ...rows]),
    paragraph(verdictOn(second)),
  ];
}
