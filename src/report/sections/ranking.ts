import type { Result } from "../../analysis/result";
import { groupBy } from "../../math/sequences";
import type { Goal } from "../../settings/goals";
import { formatQuantity } from "../../units/format";
import { type Block, type Cell, heading, paragraph, table } from "../document";
import { NOTHING, show } from "../fields";
import { brokenLimitsOf, costsOf, limitedText, MERITS } from "../goals";
import type { Entry, Outcome } from "../outcome";
import { headlineBand, tuningText } from "../wording";
import { quantity } from "./overview";

const WITH_UNIT = " The figures count each design's tuning unit, whose first part is shown.";

/** Those that meet the limits come first. */
function ranked(designs: readonly Entry[], goal: Goal): Entry[] {
  const breaks = ({ result }: Entry) => Math.sign(brokenLimitsOf(result).length);
  const cost = ({ result }: Entry) => Math.max(...costsOf(goal, result));
  return designs.toSorted((a, b) => breaks(a) - breaks(b) || cost(a) - cost(b));
}

function bandCell(result: Result): Cell {
  const { widthHz, swr } = headlineBand(result);
  return { text: `${show(widthHz, "Hz")} at SWR ${formatQuantity(swr, "")}`, value: widthHz };
}

function limitsCell(result: Result): Cell {
  const broken = brokenLimitsOf(result).map(limitedText);
  return broken.length > 0 ? `broken: ${broken.join(", ")}` : result.design?.limits ? "met" : NOTHING;
}

function rankingBy(goal: Goal, designs: readonly Entry[]): Block[] {
  const any = (holds: (result: Result) => unknown) => designs.some(({ result }) => holds(result));
  const all: [header: string, cell: (result: Result) => Cell, isShown?: boolean][] = [
    ["Carrier", ({ frequencyHz }) => quantity(frequencyHz, "Hz")],
    ["X", ({ impedance }) => quantity(impedance.reactanceOhm, "Ω"), goal === "resonance"],
    ["Efficiency", ({ power }) => quantity(power.efficiency, "%")],
    ["Band", bandCell],
    ["Tuning", tuningText],
    ["Transmitter", ({ power }) => quantity(power.transmitterW, "W")],
    ["Base, RMS", ({ power }) => quantity(power.baseVoltageV, "V")],
    [
      "Range",
      ({ groundWave }) => quantity(groundWave?.rangeM ?? null, "m"),
      any(({ groundWave }) => groundWave?.rangeM),
    ],
    ["Limits", limitsCell, any(({ design }) => design?.limits)],
  ];
  const columns = all.filter(([, , isShown = true]) => isShown);
  const rows = [...groupBy(designs, ({ result }) => result.frequencyHz).values()].flatMap((own) =>
    ranked(own, goal).map(({ result, name }, i) => [String(i + 1), name!, ...columns.map(([, cell]) => cell(result))]),
  );
  const solvers = [...new Set(designs.flatMap(({ result }) => result.solver ?? []))];
  const unit = any(({ tuner }) => tuner) ? WITH_UNIT : "";
  return [
    paragraph(`Ranked by ${MERITS[goal].criterion}. Solver: ${solvers.join(", ")}.${unit}`),
    { ...table(["Rank", "Design", ...columns.map(([header]) => header)], rows, 2), sortable: true },
  ];
}

/** The designs of a study in order of merit at each carrier. A lone search has nothing to be ranked against. */
export function rankingOf({ entries }: Outcome): Block[] {
  const designs = entries.filter(({ design }) => design);
  if (designs.every(({ name }) => designs[0]!.search && name === designs[0]!.name)) return [];
  const byGoal = groupBy(designs, ({ goal }) => goal!);
  return [heading(2, "Designs"), ...[...byGoal].flatMap(([goal, own]) => rankingBy(goal, own))];
}
