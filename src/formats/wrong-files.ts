import { UnrelatedFileError } from "../errors";
import type { Format } from "./format";

const refusal = (recognises: Format["recognises"], message: string): Format => ({
  recognises,
  read() {
    throw new UnrelatedFileError(message);
  },
});

/** A report quotes titles and has columns of R and X, so it must not be read back as a sweep. */
export const ownOutput = refusal(
  (head) => /^(?:file,sweep,|table,quantity,|(?:<!doctype html>)?<!-- antband|\* antband|<svg)/.test(head),
  "this is a report or a plot, not a sweep: give the file that it was made from",
);

export const necDeck = refusal(
  (head) => /^G[WAHC][ \t,]+\w/m.test(head) && /^(?:CM|CE|GE|EX|FR|EN)\b/m.test(head),
  'this is a NEC deck, which holds no impedance: run "antband simulate" on it, or give the printout of its run',
);

export const study = refusal((head) => /^antennas:/m.test(head), 'this is a study, not a sweep: use "antband run"');

/** The model's binary layout is not public, so it is known by its name, once its content has proved to be no sweep. */
export function explainByName(error: unknown, fileName: string): unknown {
  if (!(error instanceof UnrelatedFileError) || !/\.ez$/i.test(fileName)) return error;
  return new UnrelatedFileError(
    "an EZNEC model holds no impedance: run an SWR sweep and use its LastZ.txt, or save the Source Data",
  );
}
