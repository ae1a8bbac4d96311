/** Prints the tables of docs/method.md: the fit's errors beside a finite difference's, and how often its interval holds. */
import { analyzeContent, readSweeps } from "../src";
import { groupBy, median } from "../src/math/sequences";
import { truthOf } from "../test/support/antennas";
import { HARD_SWEEPS, randomTrial, type Trial } from "../test/support/trials";

const TRIALS = 3000;

const resultOf = ({ content, carrierHz, lossOhm }: Trial) =>
  analyzeContent(content, { frequenciesHz: [carrierHz], lossOhm }).results[0]!;

/** What a spreadsheet does: the slope between the rows on each side of the carrier. */
function finiteDifference({ content, carrierHz }: Trial): number {
  const { points } = readSweeps(content)[0]!;
  const below = points.findLast(({ frequencyHz }) => frequencyHz < carrierHz) ?? points[0]!;
  const above = points.find(({ frequencyHz }) => frequencyHz > carrierHz)!;
  return (above.reactanceOhm - below.reactanceOhm) / (above.frequencyHz - below.frequencyHz);
}

const percent = (share: number) => (share < 1e-6 ? "< 0.0001%" : `${Number((100 * share).toPrecision(2))}%`);
const errorOf = (value: number | null, truth: number) => percent(Math.abs(value! / truth - 1));
const print = (...cells: (string | number)[]) => console.log(`| ${cells.join(" | ")} |`);

print("Sweep", "dX/df by difference", "dX/df by fit", "Q by fit");
console.log("|---|--:|--:|--:|");
for (const [trial] of HARD_SWEEPS) {
  const { xSlope, q } = truthOf(trial.antenna, trial.carrierHz, trial.lossOhm);
  const result = resultOf(trial);
  const slopes = [finiteDifference(trial), result.impedance.reactanceSlopeOhmPerHz];
  print(trial.name, ...slopes.map((slope) => errorOf(slope, xSlope)), errorOf(result.q.impedance, q));
}

const outcomes = Array.from({ length: TRIALS }, (_, seed) => {
  const trial = randomTrial(seed);
  const { impedance, uncertainty } = resultOf(trial).q;
  const { q } = truthOf(trial.antenna, trial.carrierHz);
  return { name: trial.name, holds: Math.abs(impedance! - q) <= uncertainty!, share: uncertainty! / q };
});
console.log();
print("Sweeps with", "Trials", "Interval holds the true Q", "Median half-width");
console.log("|---|--:|--:|--:|");
for (const [name, own] of [...[...groupBy(outcomes, ({ name }) => name)].sort(), ["all", outcomes] as const]) {
  const held = (100 * own.filter(({ holds }) => holds).length) / own.length;
  print(name, own.length, `${held.toFixed(1)}%`, percent(median(own.map(({ share }) => share))));
}
