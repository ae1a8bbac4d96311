/** The options that the page has a field for: the command's own, so that a new one needs no change here. */
import { RANKINGS } from "../report/outcome";
import { DIMENSIONS } from "../settings/dimensions";
import type { Option } from "../settings/option";
import { OPTIONS } from "../settings/options";

/** A browser has no nec2c, so there is no solver to choose. */
export const SETTINGS: readonly Option[] = OPTIONS.filter(({ flag }) => flag !== "solver");

export const RANK_BY: Option = {
  key: "rankBy",
  flag: "rank-by",
  label: "Rank designs by",
  choices: RANKINGS,
  help: "how designs are ranked (default: efficiency)",
};

export const FIELDS: readonly Option[] = [...SETTINGS, ...DIMENSIONS, RANK_BY];

export const isField = (name: string): boolean => FIELDS.some(({ flag }) => flag === name);
export const isDimension = (name: string): boolean => DIMENSIONS.some(({ flag }) => flag === name);
export const takesFile = ({ unit, choices, placeholder }: Option): boolean =>
  unit === undefined && !choices && !placeholder;

/** A list is parted by semicolons, or by commas with a blank after them, so that "1,5" is never taken for two values. */
export const textsOf = ({ repeatable }: Option, text: string): string[] =>
  (repeatable ? text.split(/;|,\s(?![^(]*\))/) : [text]).map((one) => one.trim()).filter(Boolean);
