import { quote, UsageError } from "./errors";
import { MODULATION_NAMES, type ModulationName } from "./signal/names";
import { parseQuantity, type Unit } from "./units/parse";

/** What to analyse for, in SI units. Each field is also a flag of `antband analyze` and a key in a study. */
export interface Settings {
  /** Carriers. Default: the lowest series resonance, else the sweep's centre. */
  frequenciesHz?: number[];
  /** Series loss to add: ground, conductors, insulators. */
  lossOhm?: number;
  swrLimits?: number[];
  /** The reference of `exportedBands` and of the matching network. */
  referenceOhm?: number;
  /** Which sweep of a file that has several, from 1. */
  sweep?: number;
  /** The unit of a table that names none. */
  frequencyUnit?: "Hz" | "kHz" | "MHz" | "GHz";
  /** Settles numbers such as 1,234. */
  decimalMark?: "point" | "comma";
  coilQ?: number;
  radiationResistanceOhm?: number;
  /** Gain without loss. */
  gainDbi?: number;
  /** An EZNEC FF Tab or a NEC printout to take the gain from. */
  patternFile?: string;
  erpW?: number;
  eirpW?: number;
  transmitterW?: number;
  modulation?: ModulationName;
  /** In bit/s. */
  bitRate?: number;
  /** The least eye opening that counts as carrying a signal, between 0 and 1. */
  minEyeOpening?: number;
  /** The bandwidth-time product of GMSK's filter. */
  gmskBt?: number;
  /** A feed line to remove from the sweep. */
  lineLengthM?: number;
  lineImpedanceOhm?: number;
  lineVelocityFactor?: number;
  /** The matched loss of the whole line at the carrier. */
  lineLossDb?: number;
}

export const DEFAULTS = {
  lossOhm: 0,
  swrLimits: [1.5, 2, 2.618],
  referenceOhm: 50,
  minEyeOpening: 0.7,
  gmskBt: 0.3,
  lineImpedanceOhm: 50,
  lineLossDb: 0,
};

export type FullSettings = Settings & typeof DEFAULTS;

export type Rule = readonly [wanted: string, holds: (value: number) => boolean];

/** A value that users give as a flag, in a study or to the library. With no unit and no choices, it is text. */
export interface Option<Key extends string = string> {
  key: Key;
  flag: string;
  help: string;
  unit?: Unit;
  rule?: Rule;
  choices?: readonly string[];
  repeatable?: true;
}

export const POSITIVE: Rule = ["above 0", (value) => value > 0];
export const COUNT: Rule = ["a whole number from 1", (value) => Number.isInteger(value) && value >= 1];
const NOT_NEGATIVE: Rule = ["0 or more", (value) => value >= 0];
export const between = (low: number, high: number): Rule => [
  `from ${low} to ${high}`,
  (value) => value >= low && value <= high,
];

// biome-ignore format: one setting a row
export const OPTIONS: readonly Option<keyof Settings>[] = [
  { key: "frequenciesHz", flag: "freq", unit: "Hz", rule: POSITIVE, repeatable: true, help: "carrier, such as 65kHz (default: lowest series resonance, else the sweep's centre)" },
  { key: "lossOhm", flag: "loss", unit: "Ω", rule: NOT_NEGATIVE, help: "series loss to add: ground, conductors, insulators" },
  { key: "swrLimits", flag: "swr", unit: "", rule: ["above 1", (swr) => swr > 1], repeatable: true, help: "SWR limit" },
  { key: "referenceOhm", flag: "z0", unit: "Ω", rule: POSITIVE, help: "reference for the band as exported, and for the matching network" },
  { key: "sweep", flag: "sweep", unit: "", rule: COUNT, help: "which sweep of a file with several, from 1" },
  { key: "frequencyUnit", flag: "freq-unit", choices: ["Hz", "kHz", "MHz", "GHz"], help: "unit of a table that names none" },
  { key: "decimalMark", flag: "decimal", choices: ["point", "comma"], help: "decimal mark of a table with numbers such as 1,234" },
  { key: "coilQ", flag: "coil-q", unit: "", rule: POSITIVE, help: "Q of the tuning element (default: lossless)" },
  { key: "radiationResistanceOhm", flag: "radiation-resistance", unit: "Ω", rule: POSITIVE, help: "for a sweep whose R already holds loss, as a measured one does" },
  { key: "gainDbi", flag: "gain", unit: "dBi", rule: between(-100, 60), help: "gain without loss (default: the file's pattern, else 4.77 dBi)" },
  { key: "patternFile", flag: "pattern", help: "EZNEC FF Tab or NEC printout to take the gain from" },
  { key: "erpW", flag: "erp", unit: "W", rule: POSITIVE, help: "ERP wanted, such as 10kW" },
  { key: "eirpW", flag: "eirp", unit: "W", rule: POSITIVE, help: "EIRP wanted" },
  { key: "transmitterW", flag: "power", unit: "W", rule: POSITIVE, help: "the transmitter's power" },
  { key: "modulation", flag: "modulation", choices: MODULATION_NAMES, help: "a signal to send through the antenna" },
  { key: "bitRate", flag: "bit-rate", unit: "bit/s", rule: POSITIVE, help: "the signal's bit rate" },
  { key: "minEyeOpening", flag: "eye", unit: "%", rule: ["from 0.05 to 0.99 (5% to 99%)", (eye) => eye >= 0.05 && eye <= 0.99], help: "least eye opening that counts as carrying a signal" },
  { key: "gmskBt", flag: "bt", unit: "", rule: between(0.2, 2), help: "bandwidth-time product of GMSK" },
  { key: "lineLengthM", flag: "line-length", unit: "m", rule: NOT_NEGATIVE, help: "length of a feed line to remove, such as 20m or 66ft" },
  { key: "lineImpedanceOhm", flag: "line-z0", unit: "Ω", rule: POSITIVE, help: "the line's impedance" },
  { key: "lineVelocityFactor", flag: "line-vf", unit: "%", rule: between(0.1, 1), help: "the line's velocity factor" },
  { key: "lineLossDb", flag: "line-loss", unit: "dB", rule: between(0, 20), help: "matched loss of the whole line at the carrier" },
];

/** Why an option cannot take a value; undefined if it can. */
function faultOf({ unit, rule, choices }: Option, value: unknown): string | undefined {
  const shown = typeof value === "number" ? String(value) : quote(String(value));
  if (choices)
    return choices.includes(value as string) ? undefined : `must be one of ${choices.join(", ")}, not ${shown}`;
  if (unit === undefined) return typeof value === "string" ? undefined : `must be text, not ${shown}`;
  if (typeof value !== "number" || !Number.isFinite(value)) return `must be a number, not ${shown}`;
  if (Math.abs(value) > 1e15 || (value !== 0 && Math.abs(value) < 1e-15)) return `is out of all range: ${shown}`;
  return rule && !rule[1](value) ? `must be ${rule[0]}, not ${shown}` : undefined;
}

/** One value of an option as people type it. */
export function parseOption(option: Option, text: string): number | string {
  const choice = option.choices?.find((name) => name.toLowerCase() === text.toLowerCase());
  const value = option.unit === undefined ? (choice ?? text) : parseQuantity(text, option.unit);
  const fault = faultOf(option, value);
  if (fault) throw new UsageError(fault);
  return value;
}

export const hasPowerTarget = ({ erpW, eirpW, transmitterW }: Settings): boolean =>
  (erpW ?? eirpW ?? transmitterW) !== undefined;

function checkCombinations(settings: Settings): void {
  const given = (...keys: (keyof Settings)[]) => keys.filter((key) => settings[key] !== undefined).length;
  if (given("erpW", "eirpW", "transmitterW") > 1) {
    throw new UsageError("give only one of --erp, --eirp and --power: each follows from the other");
  }
  if (given("modulation", "bitRate") === 1) throw new UsageError("a signal needs both --modulation and --bit-rate");
  const line = given("lineLengthM", "lineVelocityFactor");
  if (settings.lineLengthM !== 0 && line < 2 && line + given("lineImpedanceOhm", "lineLossDb") > 0) {
    throw new UsageError("a feed line needs both --line-length and --line-vf");
  }
}

/** Checks settings from any source and fills in the defaults. */
export function completeSettings(settings: Settings): FullSettings {
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  const checked = given.map(([key, value]) => {
    const option = OPTIONS.find((candidate) => candidate.key === key);
    if (!option) throw new UsageError(`unknown setting ${quote(key)}: use ${OPTIONS.map(({ key }) => key).join(", ")}`);
    if (option.repeatable && !Array.isArray(value)) throw new UsageError(`${key} must be a list`);
    const values: unknown[] = option.repeatable ? [...new Set(value)] : [value];
    const fault = values.map((one) => faultOf(option, one)).find(Boolean);
    if (fault) throw new UsageError(`${key} ${fault}`);
    return values.length === 0 ? [] : [[key, option.repeatable ? values : value]];
  });
  checkCombinations(settings);
  return { ...DEFAULTS, ...Object.fromEntries(checked.flat()) };
}
