import type { ImpedanceCurve } from "../fit/impedance-curve";
import type { Complex } from "../math/complex";
import type { Channel } from "../signal/channel";
import { impedanceQ } from "./circuit";

/** The antenna in series with its losses and the element that cancels X at the carrier. */
export class TunedAntenna implements Channel {
  readonly frequencyHz: number;
  /** Rt. */
  readonly totalOhm: number;
  readonly bandwidthHz: number;

  constructor(
    readonly curve: ImpedanceCurve,
    readonly addedOhm: number,
  ) {
    this.frequencyHz = curve.frequencyHz;
    this.totalOhm = curve.tangent.resistanceOhm + addedOhm;
    this.bandwidthHz = curve.frequencyHz / impedanceQ(curve.tangent, curve.frequencyHz, this.totalOhm);
  }

  /** The SWR is taken against Rt, as after an ideal transformer. */
  get referenceOhm(): number {
    return this.totalOhm;
  }

  withMoreLoss(lossOhm: number): TunedAntenna {
    return new TunedAntenna(this.curve, this.addedOhm + lossOhm);
  }

  /** A coil's reactance grows with frequency, and a capacitor's shrinks. */
  impedanceAt(frequencyHz: number): Complex {
    const { re, im } = this.curve.impedanceAt(frequencyHz);
    const cancelled = this.curve.tangent.reactanceOhm;
    const ratio = frequencyHz / this.frequencyHz;
    return { re: re + this.addedOhm, im: im - (cancelled < 0 ? cancelled * ratio : cancelled / ratio) };
  }

  /** H = Rt/Z: the current from a stiff voltage source, as in a switching transmitter. */
  responseAt(offsetHz: number): Complex {
    if (offsetHz <= -this.frequencyHz) return { re: 0, im: 0 };
    const { re, im } = this.impedanceAt(this.frequencyHz + offsetHz);
    const scale = this.totalOhm / (re * re + im * im);
    return { re: re * scale, im: -im * scale };
  }
}
