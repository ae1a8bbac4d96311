import type { FullSettings } from "../settings";
import { radiationFrom } from "./against-model";
import type { Analysis } from "./analysis";
import { radiationFromField, targetOf } from "./coverage";
import { doubted } from "./doubted";
import type { Evidence } from "./evidence";
import { patternOf } from "./gain";
import { launchOf } from "./launch";
import { type Radiating, radiationResistance } from "./losses";
import type { OperatingPoint } from "./operating-point";
import type { ModelComparison, Result } from "./result";
import { shapeOf } from "./shape";
import type { Sources } from "./sources";

const UNKNOWN: Radiating = { radiationOhm: null, radiationSource: null };

/** A measurement's model, and how the two compare. */
interface Pairing {
  modelled: Analysis | undefined;
  comparison: ModelComparison | null;
}

/** A measured field has the last word on the radiation resistance. `isHidden` says that a match hides the antenna's whole R. */
export function radiatorOf(
  point: OperatingPoint,
  sources: Sources,
  circuit: Result["circuit"],
  evidence: Evidence,
  { modelled, comparison }: Pairing,
  settings: FullSettings,
) {
  const { frequencyHz } = point;
  const { antenna, scale } = sources;
  const isMatched = point.curve !== null && circuit === null;
  const readsAmmeter = settings.currentA !== undefined && evidence.origin !== "simulated";
  const isHidden = !comparison && isMatched && (settings.radiationResistanceOhm !== undefined || readsAmmeter);
  const expected = comparison
    ? radiationFrom(comparison, point)
    : isHidden
      ? doubted(UNKNOWN)
      : radiationResistance(antenna, evidence, isMatched, sources.firstCurrent, settings);
  const gain = modelled
    ? doubted(modelled.result.pattern)
    : patternOf(antenna, evidence, expected.value.radiationOhm, settings);
  const shape = modelled?.result.shape ?? shapeOf(evidence, gain.value, circuit);
  const launch = launchOf(
    modelled?.evidence ?? evidence,
    gain.value,
    shape,
    frequencyHz,
    settings.fieldVPerM !== undefined,
  );
  const target = targetOf(settings, frequencyHz, launch, sources.firstCurrent);
  const radiating = radiationFromField(antenna, scale, target, launch, isHidden, settings) ?? expected;
  return { radiating, gain, shape, launch, target, isHidden };
}
