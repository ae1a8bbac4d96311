import { InputError, type Warning } from "../errors";
import { LIGHT_M_PER_S } from "../math/constants";
import { known } from "../math/known";
import { type Coverage, coverageOf, crossingsOf } from "../propagation/ground-wave";
import { GROUND_WAVE } from "../propagation/limits";
import { type FullSettings, givesPower } from "../settings";
import { formatFrequency, formatQuantity } from "../units/format";
import { type Doubted, doubted } from "./doubted";
import type { GroundWave } from "./result";

/** For a path with no distance or field to ask about. */
const USUAL_DISTANCES_M = [10e3, 100e3];

const NO_REACH = { rangeM: null, returns: null };

const dbuVPerM = (voltsPerM: number): number => 120 + 20 * Math.log10(voltsPerM);

function checkedCoverage(frequencyHz: number, path: string): Coverage {
  if (frequencyHz >= GROUND_WAVE.lowestHz && frequencyHz <= GROUND_WAVE.highestHz) return coverageOf(frequencyHz, path);
  throw new InputError(
    `the ground wave is modelled from 10 kHz to 30 MHz, and not at ${formatFrequency(frequencyHz)}: leave out --path, or give a carrier such as --freq 475kHz`,
  );
}

/** With one distance and no other power target, the least field there sets the EIRP. */
export function withFieldTarget(settings: FullSettings, frequencyHz: number): FullSettings {
  const { path, minFieldVPerM, distancesM } = settings;
  if (path === undefined || minFieldVPerM === undefined || givesPower(settings)) return settings;
  const shortfallDb = dbuVPerM(minFieldVPerM) - checkedCoverage(frequencyHz, path).fieldAt(distancesM![0]!);
  if (shortfallDb < 120) return { ...settings, eirpW: 10 ** (shortfallDb / 10) };
  throw new InputError(
    `that field at ${formatQuantity(distancesM![0]!, "m")} would take more than a terawatt, as the ground wave has died out there: give a shorter --distance, such as 100km`,
  );
}

/** The range is where the field first falls short. After a coast it may return. */
function reachOf(coverage: Coverage, level: number): Doubted<Pick<GroundWave, "rangeM" | "returns">> {
  const crossings = crossingsOf(coverage, level);
  const startsShort = coverage.fieldAt(GROUND_WAVE.nearestM) < level;
  if (startsShort || crossings.length === 0) {
    const message = startsShort
      ? "the field is below --min-field even at 100 m, so there is no range: check its unit, as in 40dBuV/m"
      : "the field is above --min-field out to 10,000 km, where the model ends, so there is no range: check its unit, as in 40dBuV/m";
    return doubted(NO_REACH, { code: "no-range", message });
  }
  const [rangeM, fromM, toM = GROUND_WAVE.furthestM] = crossings;
  return doubted({ rangeM: rangeM!, returns: fromM === undefined ? null : { fromM, toM } });
}

/** `isVertical` says that the EIRP is that of a vertical antenna along the ground, which is what launches the wave. */
export function groundWaveOf(
  frequencyHz: number,
  eirpW: number | null,
  isVertical: boolean,
  settings: FullSettings,
): Doubted<GroundWave | null> {
  const { path, minFieldVPerM } = settings;
  if (path === undefined) return doubted(null);
  const coverage = checkedCoverage(frequencyHz, path);
  const powerDb = 10 * Math.log10(eirpW ?? NaN);
  const distancesM = settings.distancesM ?? (minFieldVPerM === undefined ? USUAL_DISTANCES_M : []);
  const minFieldDbuVPerM = minFieldVPerM === undefined ? null : dbuVPerM(minFieldVPerM);
  const doubts: Warning[] = [];
  if (eirpW === null) {
    const remedy = givesPower(settings) ? "see the other warnings for why" : "give --power, --eirp, --erp or --current";
    doubts.push({
      code: "no-field",
      message: `the EIRP is not known, and so nor is the ground wave's field: ${remedy}`,
    });
  }
  if (!isVertical) {
    const message =
      "the ground wave takes the EIRP to be vertically polarised and along the ground, and this pattern is not that of a " +
      "vertical over perfect ground: for a vertical, simulate with --ground perfect and --loss; else give that gain with --gain";
    doubts.push({ code: "ground-wave-gain", message });
  }
  const wavelengthM = LIGHT_M_PER_S / frequencyHz;
  if (distancesM.some((metres) => metres < wavelengthM / 2) && settings.distancesM) {
    const message = `within ${formatQuantity(wavelengthM / 2, "m", 2)}, half a wavelength, a meter also sees the near field, which is left out: measure further away`;
    doubts.push({ code: "near-field", message });
  }
  const points = distancesM.map((distanceM) => ({
    distanceM,
    fieldDbuVPerM: known(coverage.fieldAt(distanceM) + powerDb),
  }));
  const reach =
    minFieldDbuVPerM === null || eirpW === null ? doubted(NO_REACH) : reachOf(coverage, minFieldDbuVPerM - powerDb);
  return doubted({ path, points, minFieldDbuVPerM, ...reach.value }, ...doubts, ...reach.doubts);
}
