import type { Result } from "../../analysis/result";
import { groupBy } from "../../math/sequences";
import { formatQuantity } from "../../units/format";
import { type Block, type Cell, heading, paragraph, table } from "../document";
import { show } from "../fields";
import type { Outcome } from "../outcome";
import { headlineBand, tuningText } from "../wording";
import { quantity } from "./overview";

const MERITS = {
  efficiency: [
    "efficiency times gain, so that the first needs the least power",
    ({ power, pattern }: Result) => (power.efficiency ?? 0) * 10 ** (pattern.gainDbi / 10),
  ],
  bandwidth: ["bandwidth", (result: Result) => headlineBand(result).widthHz ?? 0],
  range: ["ground-wave range", ({ groundWave }: Result) => groundWave?.rangeM ?? 0],
} as const;

const WITH_UNIT = " The figures count each design's tuning unit, whose first part is shown.";

/** The designs of a study in order of merit at each carrier. */
export function rankingOf({ entries, rankBy = "efficiency" }: Outcome): Block[] {
  const [criterion, merit] = MERITS[rankBy];
  const hasRange = entries.some(({ design, result }) => design && result.groundWave?.rangeM);
  const hasTuner = entries.some(({ design, result }) => design && result.tuner);
  const carriers = groupBy(
    entries.filter(({ design }) => design),
    ({ result }) => result.frequencyHz,
  );
  const rows = [...carriers.values()].flatMap((designs) =>
    designs
      .toSorted((a, b) => merit(b.result) - merit(a.result))
      .map(({ result, name }, i): Cell[] => [
        String(i + 1),
        name!,
        quantity(result.frequencyHz, "Hz"),
        quantity(result.power.efficiency, "%"),
        {
          text: `${show(headlineBand(result).widthHz, "Hz")} at SWR ${formatQuantity(headlineBand(result).swr, "")}`,
          value: headlineBand(result).widthHz,
        },
        tuningText(result),
        quantity(result.power.transmitterW, "W"),
        quantity(result.power.baseVoltageV, "V"),
        ...(hasRange ? [quantity(result.groundWave?.rangeM ?? null, "m")] : []),
      ]),
  );
  if (rows.length === 0) return [];
  const solvers = [...new Set(entries.flatMap(({ design, result }) => (design && result.solver) || []))];
  const headers = [
    "Rank",
    "Design",
    "Carrier",
    "Efficiency",
    "Band",
    "Tuning",
    "Transmitter",
    "Base, RMS",
    ...(hasRange ? ["Range"] : []),
  ];
  return [
    heading(2, "Designs"),
    paragraph(`Ranked by ${criterion}. Solver: ${solvers.join(", ")}.${hasTuner ? WITH_UNIT : ""}`),
    { ...table(headers, rows, 2), sortable: true },
  ];
}
