/** How far a design is from each limit. */
import type { Failure, Result } from "../../analysis/result";
import { minBy } from "../../math/sequences";
import { isPlace, type Model, pointOn } from "../../model/model";
import { brokenLimitsOf, LIMIT_WORDS, limitedText } from "../../report/goals";
import type { Entry } from "../../report/outcome";
import { nameOf } from "../../report/wording";
import type { Settings } from "../../settings";
import { type Limit, type LimitState, limitsIn } from "../../settings/goals";
import { formatQuantity } from "../../units/format";

/** A model's coordinates have seven digits, so a wire that ends on the fence may seem past it by this share. */
const ROUNDING = 5e-7;

/** From the first source across the ground. A source that is on no wire counts as where its line meets one. */
function radiusOf({ wires, feeds, links }: Model): number {
  const place = [...feeds.flatMap(({ taps }) => taps), ...links.flatMap(({ ends }) => ends)].find(isPlace);
  const [x, y] = place ? pointOn(wires[place.wire]!, place.segment + 0.5) : [0, 0];
  return Math.max(...wires.flatMap(({ from, to }) => [from, to].map((end) => Math.hypot(end[0] - x, end[1] - y))));
}

function peakVoltageOf({ power, loads }: Result): number | null {
  const all = [power.topVoltageV, power.baseVoltageV, power.tuningVoltageV, ...loads.map(({ voltageV }) => voltageV)];
  const voltages = all.filter((volts) => volts !== null);
  return voltages.length > 0 ? Math.SQRT2 * Math.max(...voltages) : null;
}

const MEASURES: Record<Limit, (results: readonly Result[], models: readonly Model[]) => (number | null)[]> = {
  maxRadiusM: (_, models) => models.map(radiusOf),
  maxVoltageV: (results) => results.map(peakVoltageOf),
  minBandHz: (results) => results.map(({ bandwidth }) => bandwidth.withLossHz),
};

/** The share of a limit by which a design breaks it; below 0 if it does not. */
export function excessOver({ name, limit, value }: Omit<LimitState, "state">): number {
  return value === null ? 1 : (name === "minBandHz" ? 1 - value / limit : value / limit - 1) - ROUNDING;
}

/** Of one design, by its results at all carriers. */
export const limitStatesOf = (settings: Settings, results: readonly Result[], models: readonly Model[]): LimitState[] =>
  limitsIn(settings).map((name) => {
    const each = MEASURES[name](results, models).map((value) => ({ name, limit: settings[name]!, value }));
    const worst = minBy(each, (one) => -excessOver(one))!;
    return { ...worst, state: excessOver(worst) > 0 ? "broken" : "met" };
  });

/** If every design that has limits breaks one: which, and how near the nearest came. */
export function unmetLimits(entries: readonly Entry[]): Failure | undefined {
  const limited = entries.filter(({ result }) => result.design?.limits);
  if (limited.length === 0 || limited.some(({ result }) => brokenLimitsOf(result).length === 0)) return undefined;
  const nearest = minBy(limited, ({ result }) =>
    brokenLimitsOf(result).reduce((sum, one) => sum + excessOver(one), 0),
  )!;
  const { limits, ranges } = nearest.result.design!;
  const worst = Math.max(...limits!.map(excessOver));
  // A search that presses against one limit to come near another may end a hair beyond the first.
  const broken = limits!.filter((one) => excessOver(one) > worst / 20);
  const asked = ({ name, limit }: LimitState) =>
    `${LIMIT_WORDS[name].flag} ${formatQuantity(limit, LIMIT_WORDS[name].unit)}`;
  const others = limits!.filter((one) => !broken.includes(one)).map(asked);
  const message =
    `no design meets ${broken.map(asked).join(" and ")}${others.length > 0 ? ` beside ${others.join(" and ")}` : ""}. ` +
    `This one came nearest, with ${broken.map(limitedText).join(" and ")}: ` +
    `ease a limit, or ${ranges ? "widen the ranges" : "try other dimensions"}`;
  return { file: nameOf(nearest), line: null, message };
}
