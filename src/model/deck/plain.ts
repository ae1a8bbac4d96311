import { InputError, type Warning } from "../../errors";
import { necDoubts } from "../doubts";
import { contactDoubt, type GroundChoice, grounded, realContactOf } from "../ground";
import { type Model, singleFrequency } from "../model";
import { hasFixedReactance } from "../reactances";
import { joinDecks, writeDeck } from "./write";

const FIXED: Warning = {
  code: "fixed-reactance",
  message:
    'the deck keeps a fixed X, as the model has it, so its sweep will not give the true Q: "antband simulate" makes it a coil or capacitor',
};

/** A file's models as one plain NEC-2 deck, as they are written, with what NEC-2 will get wrong in it. */
export function plainDeckOf(
  written: readonly Model[],
  ground: GroundChoice | undefined,
  frequenciesHz: readonly number[] | undefined,
) {
  const models = written.map((own) => {
    const model = ground === "perfect" ? grounded(own, ground) : own;
    const cards = model.runs[0]?.cards ?? ["XQ"];
    const runs =
      frequenciesHz?.map((hertz) => ({ grid: singleFrequency(hertz), cards, own: true as const })) ?? model.runs;
    if (runs.length === 0) throw new InputError("the deck has no FR card, and so no frequency: add --freq");
    return { ...model, runs };
  });
  const warnings = models.flatMap((model) => {
    const contact = realContactOf(model);
    return [
      ...model.warnings,
      ...(contact ? [contactDoubt(contact, "add --ground perfect")] : []),
      ...(hasFixedReactance(model) ? [FIXED] : []),
      ...necDoubts(model, 'use "antband simulate --solver builtin"'),
    ];
  });
  return { deck: joinDecks(models.map(writeDeck)), warnings };
}
