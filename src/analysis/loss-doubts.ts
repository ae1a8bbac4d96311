/** Doubts of where the power is taken to go: the ground's loss, the base, and an array's other sources. */
import type { Resistances } from "../antenna/power";
import type { Warning } from "../errors";
import { type FullSettings, hasPowerTarget } from "../settings";
import { formatQuantity } from "../units/format";
import { type Evidence, standsOverRealGround } from "./evidence";
import type { Launch } from "./launch";
import type { OperatingPoint } from "./operating-point";
import type { Result } from "./result";

/** Below this total, even a good ground system's loss is a large share of it. */
const LEAST_GROUNDED_OHM = 10;
/** From this many times the sky's EIRP, that along the ground is worth a word. */
const MORE_ALONG_GROUND = 1.05;

/**
 * What R and the pattern hold of the ground's loss. With the solved currents, that is said only where it matters: where the
 * ground's loss is lacking or counts twice, or where a power gives more EIRP along the ground than into the sky.
 */
function realGroundDoubt(
  { realGround, inside, solved }: Evidence,
  source: Result["radiationSource"],
  launch: Launch,
  settings: FullSettings,
): Warning | false {
  const lacksLoss = !realGround && solved?.earths !== "none" && settings.lossOhm === 0;
  const countsTwice = realGround && settings.lossOhm > 0;
  const alongGround = hasPowerTarget(settings) ? launch.share() : 0;
  if (inside && !lacksLoss && !countsTwice && alongGround < MORE_ALONG_GROUND) return false;
  const cause = realGround
    ? `the model stands over real ground, whose loss is in its R and its pattern${countsTwice ? ": keep --loss to what the model lacks" : ""}`
    : `over MININEC ground, R holds no ground loss${lacksLoss ? ": give that with --loss" : ""}`;
  if (source === "field") return { code: "real-ground", message: cause };
  const efficiency =
    source === "average-gain"
      ? "Efficiency, gain and EIRP count the sky wave alone"
      : "The gain counts the sky wave alone, and the efficiency leaves out the ground";
  const more =
    alongGround < MORE_ALONG_GROUND
      ? ""
      : `, and along the ground the EIRP is ${formatQuantity(alongGround, "", 3)} times as much`;
  return {
    code: "real-ground",
    message: `${cause}. ${efficiency}${more}; for the figures of a ground-wave station, simulate with --ground perfect`,
  };
}

function groundDoubt(
  { totalOhm }: Resistances,
  source: Result["radiationSource"],
  evidence: Evidence,
  launch: Launch,
  settings: FullSettings,
): Warning | false {
  const { solved, origin } = evidence;
  if (solved?.earths === "apart" && !solved.holdsEarthLoss && settings.lossOhm > 0) {
    return {
      code: "loss-at-feed",
      message:
        "--loss was put in series with the feed, but in this model the ground's current is not the feed's, so the efficiency and " +
        "the transmitter may be far off: use --solver builtin, which puts the loss at the earths, or enter it there as loads",
    };
  }
  if (solved?.earths === "unfed" && solved.holdsEarthLoss && settings.lossOhm > 0) {
    return {
      code: "unfed-earth",
      message:
        "--loss went to the feet of wires that are not fed, as only those touch the ground, so the antenna itself has none of it: " +
        "to give it a loss in series, enter a load at its source, or take those wires out",
    };
  }
  if (standsOverRealGround(evidence)) return realGroundDoubt(evidence, source, launch, settings);
  if (
    settings.lossOhm > 0 &&
    (source === "model" || ((source === "given" || source === "field") && origin === "measured"))
  )
    return { code: "loss-twice", message: "--loss is added to a measured R, which holds the ground loss already" };
  const isOverPerfect = evidence.radiation.some(({ ground }) => ground === "perfect");
  const lacksLoss = solved && isOverPerfect && !solved.groundReplaced && settings.lossOhm === 0;
  if (!lacksLoss || !hasPowerTarget(settings) || !(totalOhm! > 0 && totalOhm! < LEAST_GROUNDED_OHM)) return false;
  return {
    code: "no-ground-loss",
    message:
      `the power is for perfect ground, with only ${formatQuantity(totalOhm!, "Ω", 2)} in all, so a real transmitter may have to be ` +
      "many times as large: give the ground's loss with --loss, or measure it",
  };
}

export function lossDoubts(
  { z }: OperatingPoint,
  resistances: Resistances,
  source: Result["radiationSource"],
  evidence: Evidence,
  launch: Launch,
  settings: FullSettings,
): (Warning | false)[] {
  const { sources, solved } = evidence;
  return [
    groundDoubt(resistances, source, evidence, launch, settings),
    solved?.holdsBaseCoil === true &&
      Boolean(settings.baseCapacitanceF) && {
        code: "coil-in-base",
        message:
          "the model has a coil at its source, so --base-capacitance lies below that, where it does next to nothing. A base " +
          "insulator is above the coil: take the coil out of the model, and antband will size it with that capacitance",
      },
    sources > 1 &&
      z.re < 0 &&
      resistances.totalOhm === null && {
        code: "power-returned",
        message:
          "R is negative, as this source takes power from the others and gives it back to its line. That is usual in an array, " +
          "but it has no Q or band of its own: go by those of the other sources",
      },
    sources > 1 &&
      !solved &&
      hasPowerTarget(settings) && {
        code: "several-sources",
        message:
          `the model has ${sources} sources, and the power, current and voltages are as if this one fed it alone: ` +
          'give the model itself to "antband simulate", which shares the power among them',
      },
  ];
}
