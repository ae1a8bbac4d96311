export const MODULATION_NAMES = ["bpsk", "qpsk", "msk", "gmsk", "ook"] as const;
export type ModulationName = (typeof MODULATION_NAMES)[number];
