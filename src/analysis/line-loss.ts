/** At a high SWR, most of what an analyser sees as R is the feed line's loss, and the antenna's is a small difference. */
import type { Warning } from "../errors";
import { type Between, withLineLoss } from "../measurement/between";
import { formatQuantity } from "../units/format";
import type { OperatingPoint } from "./operating-point";

/** Good 10 mm coax loses this much at 1 MHz, and more as √f. */
const GOOD_COAX_DB_PER_M = 0.005;
/** A stated loss is seldom known better than this share. */
const LOSS_ERROR = 0.1;
const DOUBTFUL = 0.1;

export function lineLossDoubts({ z, frequencyHz }: OperatingPoint, { line, ...rest }: Between): Warning[] {
  if (!line) return [];
  const otherDb = line.lossDb * (1 + LOSS_ERROR) || GOOD_COAX_DB_PER_M * line.lengthM * Math.sqrt(frequencyHz / 1e6);
  const shiftOhm = Math.abs(withLineLoss(z, { line, ...rest }, otherDb, frequencyHz).re - z.re);
  if (!(shiftOhm > DOUBTFUL * z.re)) return [];
  const effect = `would move R by ${formatQuantity(shiftOhm, "Ω", 2)} of its ${formatQuantity(z.re, "Ω", 2)}`;
  const message = line.lossDb
    ? `at this SWR, an error of 10% in --line-loss ${effect}: measure at the antenna, or with it tuned`
    : `the line was taken to be lossless, but at this SWR even good coax ${effect}: give --line-loss, or measure at the antenna`;
  return [{ code: "line-loss", message }];
}
