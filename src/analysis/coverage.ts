import type { Target } from "../antenna/power";
import { InputError, type Warning } from "../errors";
import { LIGHT_M_PER_S } from "../math/constants";
import { known } from "../math/known";
import { type Coverage, coverageOf, crossingsOf } from "../propagation/ground-wave";
import { GROUND_WAVE } from "../propagation/limits";
import { type FullSettings, givesPower } from "../settings";
import { formatFrequency, formatQuantity } from "../units/format";
import { type Doubted, doubted } from "./doubted";
import type { Launch } from "./launch";
import type { Radiating } from "./losses";
import type { OperatingPoint } from "./operating-point";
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

function shareFor(flag: string, launch: Launch): number {
  if (launch.share() > 0) return launch.share();
  throw new InputError(
    `the model has no upright current, and so no ground wave for ${flag} to be about: leave that out`,
  );
}

/**
 * What sets the power. With one distance and nothing else, that is the least field there. An array's `--current` is that of
 * its first source, which has `firstCurrent` times this one's.
 */
export function targetOf(settings: FullSettings, frequencyHz: number, launch: Launch, firstCurrent: number): Target {
  const { path, minFieldVPerM, distancesM, currentA } = settings;
  if (currentA !== undefined) return { currentA: currentA / firstCurrent };
  if (path === undefined || minFieldVPerM === undefined || givesPower(settings)) return settings;
  const shortfallDb = dbuVPerM(minFieldVPerM) - checkedCoverage(frequencyHz, path).fieldAt(distancesM![0]!);
  if (shortfallDb < 120) return { eirpW: 10 ** (shortfallDb / 10) / shareFor("--min-field", launch) };
  throw new InputError(
    `that field at ${formatQuantity(distancesM![0]!, "m")} would take more than a terawatt, as the ground wave has died out there: give a shorter --distance, such as 100km`,
  );
}

const nearFieldDoubt = (distancesM: readonly number[], frequencyHz: number): Warning | false =>
  distancesM.some((metres) => metres < LIGHT_M_PER_S / frequencyHz / 2) && {
    code: "near-field",
    message: `within ${formatQuantity(LIGHT_M_PER_S / frequencyHz / 2, "m", 2)}, half a wavelength, a meter also sees the near field, which is left out: measure further away`,
  };

/**
 * EIRP = (E·d)²/30 Ω, once the path's loss is taken out, and Rr = EIRP/(G·I²). `scale` is the square of the antenna's current
 * over the ammeter's. Behind a match, the R at the terminals sets no bound to Rr.
 */
export function radiationFromField(
  { frequencyHz, z, resistanceUncertaintyOhm }: OperatingPoint,
  scale: number,
  { currentA }: Target,
  launch: Launch,
  isBehindMatch: boolean,
  { fieldVPerM, distancesM, path }: FullSettings,
): Doubted<Radiating> | undefined {
  if (fieldVPerM === undefined) return undefined;
  const distanceM = distancesM![0]!;
  const ofOneWattDb =
    path === undefined ? dbuVPerM(Math.sqrt(30) / distanceM) : checkedCoverage(frequencyHz, path).fieldAt(distanceM);
  const eirpW = 10 ** ((dbuVPerM(fieldVPerM) - ofOneWattDb) / 10) / shareFor("--field", launch);
  const radiationOhm = eirpW / (10 ** (launch.pattern.gainDbi / 10) * scale * currentA! ** 2);
  return doubted(
    { radiationOhm, radiationSource: "field" },
    !isBehindMatch &&
      radiationOhm > 1.001 * z.re + resistanceUncertaintyOhm && {
        code: "impossible-efficiency",
        message:
          `that field needs a radiation resistance of ${formatQuantity(radiationOhm, "Ω", 3)}, more than the sweep's whole R of ` +
          `${formatQuantity(z.re, "Ω", 3)}: check the field's unit, the distance, and that the current is RMS`,
      },
    path === undefined && nearFieldDoubt([distanceM], frequencyHz),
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

export function groundWaveOf(
  frequencyHz: number,
  peakEirpW: number | null,
  launch: Launch,
  settings: FullSettings,
): Doubted<GroundWave | null> {
  const { path, minFieldVPerM } = settings;
  if (path === undefined) return doubted(null);
  const coverage = checkedCoverage(frequencyHz, path);
  const isLaunched = launch.share() > 0;
  const eirpW = isLaunched && peakEirpW !== null ? peakEirpW * launch.share() : null;
  const powerDb = 10 * Math.log10(eirpW ?? NaN);
  const distancesM = settings.distancesM ?? (minFieldVPerM === undefined ? USUAL_DISTANCES_M : []);
  const minFieldDbuVPerM = minFieldVPerM === undefined ? null : dbuVPerM(minFieldVPerM);
  const doubts: Warning[] = [];
  if (!isLaunched) {
    doubts.push({
      code: "no-field",
      message: "the model has no upright current, and level wires launch no ground wave: leave out --path",
    });
  } else if (eirpW === null) {
    const remedy = givesPower(settings) ? "see the other warnings for why" : "give --power, --eirp, --erp or --current";
    doubts.push({
      code: "no-field",
      message: `the EIRP is not known, and so nor is the ground wave's field: ${remedy}`,
    });
  }
  if (launch.isDoubtful) {
    const message =
      "the ground wave takes the EIRP to be vertically polarised and along the ground, and this is not known to be a " +
      "vertical over perfect ground: give that gain with --gain, or have the built-in solver solve the model over ground";
    doubts.push({ code: "ground-wave-gain", message });
  }
  const points = distancesM.map((distanceM) => ({
    distanceM,
    fieldDbuVPerM: known(coverage.fieldAt(distanceM) + powerDb),
  }));
  const reach =
    minFieldDbuVPerM === null || eirpW === null ? doubted(NO_REACH) : reachOf(coverage, minFieldDbuVPerM - powerDb);
  return doubted(
    { path, eirpW, points, minFieldDbuVPerM, ...reach.value },
    ...doubts,
    nearFieldDoubt(settings.distancesM ?? [], frequencyHz),
    ...reach.doubts,
  );
}
