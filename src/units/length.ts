/** Lengths, in metres. */

import { mathjs } from "../libraries";
import { withoutRoundoff } from "../math/decimal";

const INCH_M = 0.0254;
const FOOT = "'|ft|foot|feet";
const INCH = '"|in|inch|inches';
const METRE = "met(?:re|er)s?";

/** The usual lengths, in any letter case. They need not wait for mathjs to load. */
const USUAL = Object.entries({
  [`mm|milli${METRE}`]: 1e-3,
  [`cm|centi${METRE}`]: 1e-2,
  [`m|${METRE}`]: 1,
  [`km|kilo${METRE}`]: 1e3,
  [INCH]: INCH_M,
  [FOOT]: 12 * INCH_M,
}).map(([names, metres]) => ({ names: new RegExp(`^(?:${names})$`, "i"), metres }));

/** Undefined if `unit` is no length. */
export function metresIn(value: number, unit: string): number | undefined {
  const usual = USUAL.find(({ names }) => names.test(unit));
  // mathjs would take "-15m", the rest of "10-15m", for metres and drop its number.
  if (!usual && !/^\p{L}+$/u.test(unit)) return undefined;
  try {
    return withoutRoundoff(usual ? value * usual.metres : mathjs().unit(value, unit).toNumber("m"));
  } catch {
    return undefined;
  }
}

const FEET = String.raw`(?:(\d+) *(?:${FOOT})[ -]*)?`;
const INCHES = String.raw`(?:(\d+(?:\.\d+)?)|(?:(\d+)[ -]+)?(\d+)/(2|4|8|16|32|64)) *(?:${INCH})`;
const FEET_AND_INCHES = new RegExp(`^${FEET}${INCHES}$`, "i");

/** As a tape or a catalogue gives them: 5'6", 1/2in or 1-1/4". Undefined for anything else. */
export function feetAndInches(text: string): number | undefined {
  const match = FEET_AND_INCHES.exec(text);
  if (!match) return undefined;
  const [, feet = 0, inches = 0, whole = 0, above = 0, below = 1] = match;
  // "11/2in" is 1 1/2 in with its blank lost, as often as it is 5 1/2 in.
  const fraction = Number(above) / Number(below);
  if (fraction >= 1) return undefined;
  return withoutRoundoff((12 * Number(feet) + Number(inches) + Number(whole) + fraction) * INCH_M);
}
