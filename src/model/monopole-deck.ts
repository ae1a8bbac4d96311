import { InputError } from "../errors";
import { LIGHT_M_PER_S } from "../math/constants";
import { type Monopole, tipsOf } from "./monopole";

const MAST_SEGMENTS = 20;
const MOST_SEGMENTS = 3000;
export const STEPS_EACH_SIDE = 15;

const short = (value: number): number => Number(Number(value.toFixed(6)).toPrecision(7));

/** The deck's first comment. The printout echoes it, which ties a kept printout to its dimensions. */
export function describeMonopole({
  heightM,
  mastRadiusM,
  topWires,
  wireLengthM,
  wireRadiusM,
  angleDeg,
  segments,
}: Monopole): string {
  const wires =
    topWires > 0
      ? `, ${topWires} wires ${short(wireLengthM)} m r ${short(wireRadiusM)} m at ${short(angleDeg)} deg`
      : "";
  return `Mast ${short(heightM)} m r ${short(mastRadiusM)} m${segments ? ` in ${segments}` : ""}${wires}`;
}

/**
 * NEC wants segments of at most a twentieth of a wavelength, alike at a junction, and of at least 8 radii, or 2 with
 * its extended kernel. The source fills a segment, so with few of them R comes out high.
 */
function segmentsOf(
  { heightM, mastRadiusM, wireLengthM, wireRadiusM, topWires, segments }: Monopole,
  highestHz: number,
) {
  const fewest = Math.ceil((20 * heightM * highestHz) / LIGHT_M_PER_S);
  const mast = segments ?? Math.max(fewest, Math.min(MAST_SEGMENTS, Math.floor(heightM / (2 * mastRadiusM))));
  const wire = Math.max(1, Math.round((wireLengthM * mast) / heightM));
  if (mast + topWires * wire > MOST_SEGMENTS) {
    throw new InputError(
      `the model needs more than ${MOST_SEGMENTS} segments: check the carrier and the dimensions' units`,
    );
  }
  const radii = Math.min(heightM / mast / mastRadiusM, topWires > 0 ? wireLengthM / wire / wireRadiusM : Infinity);
  if (radii < 2 - 1e-9) {
    throw new InputError(
      "the segments would be shorter than twice their radius, where NEC fails: use fewer --segments",
    );
  }
  return { mast, wire, thick: radii < 8 };
}

/** A sweep of 31 round steps around the carrier; then, at the carrier, an elevation cut and the average gain. */
export function deckOf(monopole: Monopole, carrierHz: number, stepHz: number): string {
  const reachHz = STEPS_EACH_SIDE * stepHz;
  const { mast, wire, thick } = segmentsOf(monopole, carrierHz + reachHz);
  const megahertz = (hertz: number) => Number((hertz / 1e6).toPrecision(10));
  const top = `0 0 ${short(monopole.heightM)}`;
  const cards = [
    `CM ${describeMonopole(monopole)}`,
    "CM Written by antband: base-fed, lossless, over perfect ground",
    "CE",
    `GW 1 ${mast} 0 0 0 ${top} ${short(monopole.mastRadiusM)}`,
    ...tipsOf(monopole).map(
      (tip, i) => `GW ${i + 2} ${wire} ${top} ${tip.map(short).join(" ")} ${short(monopole.wireRadiusM)}`,
    ),
    "GE 1",
    ...(thick ? ["EK"] : []),
    "GN 1",
    "EX 0 1 1 0 1 0",
    "PT -1",
    `FR 0 ${2 * STEPS_EACH_SIDE + 1} 0 0 ${megahertz(carrierHz - reachHz)} ${megahertz(stepHz)}`,
    "XQ",
    `FR 0 1 0 0 ${megahertz(carrierHz)} 0`,
    "RP 0 181 1 1000 -90 0 1 0",
    "RP 0 46 25 1002 0 0 2 15",
    "EN",
  ];
  return `${cards.join("\n")}\n`;
}
