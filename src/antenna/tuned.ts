import type { ImpedanceModel } from "../fit/model";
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
    readonly model: ImpedanceModel,
    readonly addedOhm: number,
  ) {
    this.frequencyHz = model.frequencyHz;
    this.totalOhm = model.tangent.resistanceOhm + addedOhm;
    this.bandwidthHz = model.frequencyHz / impedanceQ(model.tangent, model.frequencyHz, this.totalOhm);
  }

  withMoreLoss(lossOhm: number): TunedAntenna {
    return new TunedAntenna(this.model, this.addedOhm + lossOhm);
  }

  /** A coil's reactance grows with frequency, and a capacitor's shrinks. */
  impedanceAt(frequencyHz: number): Complex {
    const { re, im } = this.model.impedanceAt(frequencyHz);
    const cancelled = this.model.tangent.reactanceOhm;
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
