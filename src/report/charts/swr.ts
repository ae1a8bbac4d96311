import { roundRange } from "../../analysis/advice";
import type { Analysis } from "../../analysis/analysis";
import { TunedAntenna } from "../../antenna/tuned";
import { statedCurve } from "../../fit/impedance-curve";
import { swrOf } from "../../math/reflection";
import { linspace } from "../../math/sequences";
import { formatFrequency, formatQuantity } from "../../units/format";
import { type Chart, type Point, type Series, scaledAxis, strokes } from "./chart";
import { modelWithLoss } from "./modelled";

/** Zoomed to the widest band, which may be a fiftieth of the sweep. */
export function swrChart(analysis: Analysis): Chart | undefined {
  const { antenna, result, point, sweep } = analysis;
  const modelled = modelWithLoss(analysis);
  const bands = result.swrBands.filter(({ widthHz }) => widthHz !== null);
  if (!antenna || bands.length === 0) return undefined;
  const { frequencyHz, totalOhm, addedOhm, curve } = antenna;
  const reachHz = Math.max(
    ...bands.flatMap(({ lowerHz, upperHz }) => [frequencyHz - lowerHz!, upperHz! - frequencyHz]),
  );
  const [fromHz, toHz] = roundRange(frequencyHz, 1.25 * reachHz);
  const top = Math.ceil(1.3 * Math.max(...bands.map(({ swr }) => swr)));
  const [x, along] = scaledAxis("Frequency", frequencyHz, "Hz");
  const traced = (of: TunedAntenna, shown: (hertz: number) => boolean) =>
    linspace(fromHz, toHz, 301).map((hertz): Point | null => {
      const swr = swrOf(of.impedanceAt(hertz), of.totalOhm);
      return swr <= top && shown(hertz) ? [along(hertz), swr] : null;
    });
  const swept = (hertz: number) => hertz >= curve.lowerHz && hertz <= curve.upperHz;
  const circuit = new TunedAntenna(statedCurve(frequencyHz, point.z, curve.tangent.reactanceSlopeOhmPerHz), addedOhm);
  const edges = bands.map(({ swr, lowerHz, upperHz }): Point[] => [
    [along(lowerHz!), swr],
    [along(upperHz!), swr],
  ]);
  const series: (Series | null | undefined)[] = [
    { points: strokes(edges), colour: "grey", style: "thin" },
    sweep && { name: "Sweep", points: traced(antenna, swept), colour: "blue" },
    result.circuit && { name: "Circuit", points: traced(circuit, () => true), colour: "orange", style: "dashed" },
    modelled && { name: "Model", points: traced(modelled, () => true), colour: "green", style: "thin" },
    { name: "Band edges", points: edges.flat(), colour: "ink", style: "marks" },
  ];
  return {
    name: "swr",
    caption: `SWR tuned to ${formatFrequency(frequencyHz)}, with loss, against ${formatQuantity(totalOhm, "Ω")}${modelled ? ". The model has the loss that was found" : ""}`,
    x: { ...x, range: [along(fromHz), along(toHz)] },
    y: { label: "SWR", range: [1, top] },
    series: series.filter((one) => one != null),
    labels: bands.map(({ swr, lowerHz, upperHz, widthHz }) => ({
      at: [along((lowerHz! + upperHz!) / 2), swr],
      text: formatQuantity(widthHz!, "Hz"),
      side: "top",
    })),
  };
}
