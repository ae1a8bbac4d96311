import type { StatedAntenna } from "../analysis";
import type { Design } from "../model/monopole";
import type { Field } from "../report/fields";
import type { Presentation } from "../report/outcome";
import type { FullSettings } from "../settings";

/** Where an antenna's impedance comes from. */
export type Source =
  | { kind: "files"; patterns: readonly string[] }
  | { kind: "stated"; antenna: StatedAntenna }
  | { kind: "deck"; path: string }
  /** With `printout`, the solver has been run already. */
  | { kind: "monopole"; designs: readonly Design[]; printout?: string };

export interface Antenna {
  name?: string;
  source: Source;
  settings: FullSettings;
  published?: { table: string; field: Field; value: number }[];
  /** Where the study describes it. */
  line?: number;
}

/** A job of any command: `analyze` and `simulate` are studies made of flags. */
export interface Plan extends Presentation {
  antennas: Antenna[];
  /** The folder that paths are relative to. */
  base: string;
  /** The study's file, if there is one. */
  study?: { name: string; path: string };
}
