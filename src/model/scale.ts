import { InputError } from "../errors";
import { LIGHT_M_PER_S } from "../math/constants";
import { formatFrequency, formatQuantity } from "../units/format";

/** Nobody models with segments that are this share of a wavelength on average. */
const LONGEST_SEGMENT = 1 / 3;

/** Refuses a frequency that is far too high for a model, as one that was meant in kHz is. */
export function checkScale(meanSegmentM: number, frequencyHz: number): void {
  const wavelengths = (meanSegmentM * frequencyHz) / LIGHT_M_PER_S;
  if (wavelengths <= LONGEST_SEGMENT) return;
  const meant = formatFrequency(frequencyHz / 1000);
  throw new InputError(
    `at ${formatFrequency(frequencyHz)} the segments are ${formatQuantity(wavelengths, "", 2)} wavelengths long, where a tenth is the most that ` +
      `makes sense. If ${meant} was meant, give --freq ${meant.replace(" ", "")}, or ${formatQuantity(frequencyHz / 1e9, "", 7)} in the model, which counts ` +
      "in MHz and not in kHz. Otherwise check the unit of its lengths, or use more segments",
  );
}
