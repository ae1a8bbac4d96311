import type { ImpedanceCurve } from "../fit/impedance-curve";
import { abs, type Complex, divide, ONE, subtract, ZERO } from "../math/complex";
import { impedanceIn, nearStateOf, type State } from "../network/ladder";
import type { Channel } from "../signal/channel";
import { TunedAntenna } from "./tuned";
import { type Arm, designTuner, type TunerSpec } from "./tuner-design";

/** A tuning unit, with the antenna that it was designed for. */
export class TuningUnit {
  /** At the line's end and the carrier, for 1 A into the antenna. */
  readonly input: State;
  /** The resistance in series with the antenna that would lose as much as all the parts. */
  readonly lossOhm: number;

  private constructor(
    readonly spec: TunerSpec,
    /** From the line toward the antenna. */
    readonly arms: readonly Arm[],
    /** The antenna with its added loss. */
    readonly load: Complex,
    readonly frequencyHz: number,
  ) {
    this.input = nearStateOf(arms, { voltage: load, current: ONE }, frequencyHz);
    this.lossOhm = this.stresses().reduce((sum, { lossW }) => sum + lossW, 0);
  }

  /** Null if this kind cannot match the load. */
  static design(load: Complex, frequencyHz: number, spec: TunerSpec): TuningUnit | null {
    const arms = designTuner(load, frequencyHz, spec);
    return arms && new TuningUnit(spec, arms, load, frequencyHz);
  }

  /** What each part must stand for a current into the antenna, from the antenna toward the line. */
  stresses(loadCurrentA = 1) {
    let far: State = { voltage: this.load, current: ONE };
    return this.arms.toReversed().map((arm) => {
      const near = nearStateOf([arm], far, this.frequencyHz);
      const isSeries = arm.kind === "series";
      const currentA = loadCurrentA * abs(isSeries ? far.current : subtract(near.current, far.current));
      const voltageV = loadCurrentA * abs(isSeries ? subtract(near.voltage, far.voltage) : far.voltage);
      far = near;
      return { arm, currentA, voltageV, lossW: currentA ** 2 * arm.part.resistanceOhm };
    });
  }
}

/** An antenna through its tuning unit, as the line sees it. */
export class MatchedAntenna implements Channel {
  readonly frequencyHz: number;
  readonly referenceOhm: number;
  /** f/Q at the line, where the unit's own stored energy narrows the antenna's. */
  readonly bandwidthHz: number;
  private readonly addedOhm: number;

  constructor(
    readonly curve: ImpedanceCurve,
    readonly unit: TuningUnit,
  ) {
    this.frequencyHz = unit.frequencyHz;
    this.referenceOhm = unit.spec.lineOhm;
    this.addedOhm = unit.load.re - curve.tangent.resistanceOhm;
    const ownHz = new TunedAntenna(curve, this.addedOhm + unit.lossOhm).bandwidthHz;
    const stepHz = 1e-4 * Math.min(ownHz, this.frequencyHz);
    const changeOhm = abs(
      subtract(this.impedanceAt(this.frequencyHz + stepHz), this.impedanceAt(this.frequencyHz - stepHz)),
    );
    this.bandwidthHz = Math.min(ownHz, (4 * this.referenceOhm * stepHz) / changeOhm);
  }

  private inputAt(frequencyHz: number): State {
    const { re, im } = this.curve.impedanceAt(frequencyHz);
    return nearStateOf(this.unit.arms, { voltage: { re: re + this.addedOhm, im }, current: ONE }, frequencyHz);
  }

  impedanceAt(frequencyHz: number): Complex {
    return impedanceIn(this.inputAt(frequencyHz));
  }

  /** H: the antenna's current for a stiff voltage at the unit's input, over that at the carrier. */
  responseAt(offsetHz: number): Complex {
    if (offsetHz <= -this.frequencyHz) return ZERO;
    return divide(this.unit.input.voltage, this.inputAt(this.frequencyHz + offsetHz).voltage);
  }
}

/** What the transmitter is loaded with: its SWR is that of `impedanceAt` against `referenceOhm`. */
export type FedAntenna = TunedAntenna | MatchedAntenna;
