import { LIGHT_M_PER_S } from "../../math/constants";
import { frequenciesOf, type Grid, type Ground, type Model, type Run, singleFrequency } from "../model";
import { cardText } from "./cards";
import { circuitCards, feedCards, hasCard, hasSteadyCard, SpareWires } from "./circuit-cards";
import { RESTATED_LOADS } from "./restated";

function groundCards({ kind, soil, sommerfeld, screen, cliff }: Ground): string[] {
  if (kind === "none") return [];
  const radials = screen ? [screen.lengthM, screen.radiusM] : [];
  const first = soil
    ? cardText("GN", sommerfeld ? 2 : 0, screen?.radials ?? 0, 0, 0, soil.permittivity, soil.siemensPerM, ...radials)
    : "GN 1";
  if (!cliff) return [first];
  return [
    first,
    cardText("GD", 0, 0, 0, 0, cliff.soil.permittivity, cliff.soil.siemensPerM, cliff.distanceM, cliff.dropM),
  ];
}

const frequencyCard = ({ startHz, step, count, multiplies }: Grid): string =>
  cardText("FR", Number(multiplies ?? false), count, 0, 0, startHz / 1e6, multiplies ? step : step / 1e6);

/** A model with at least one run, as a plain NEC-2 deck. */
export function writeDeck(model: Model): string {
  const { runs, wires } = model;
  const lowestHz = frequenciesOf(runs)[0]!;
  const spare = new SpareWires(wires, LIGHT_M_PER_S / lowestHz);
  const { sources, gyrators } = feedCards(model, spare);
  const circuitAt = circuitCards(model, gyrators, spare);
  const restated = !(model.loads.every(hasCard) && model.links.every(hasSteadyCard));
  const runCards = (run: Run) =>
    restated
      ? frequenciesOf([run]).flatMap((hertz) => [
          frequencyCard(singleFrequency(hertz)),
          ...circuitAt(hertz),
          ...run.cards,
        ])
      : [frequencyCard(run.grid), ...run.cards];
  const comments = [...model.comments, ...(restated ? [RESTATED_LOADS] : [])];
  const cards = [
    ...comments.map(
      (comment) =>
        `CM ${comment
          .slice(0, 76)
          .replace(/[^ -~]/g, " ")
          .trim()}`,
    ),
    "CE",
    ...(model.patchGeometry ??
      wires.map(({ tag, segments, from, to, radiusM }) => cardText("GW", tag, segments, ...from, ...to, radiusM))),
    ...spare.cards,
    `GE ${model.groundFlag}`,
    ...model.optionCards,
    ...groundCards(model.ground),
    ...(restated ? [] : circuitAt(lowestHz)),
    ...sources,
    // The currents fill most of a printout, so they are left out of one that the user did not design.
    ...(runs.some(({ own }) => own) ? [] : ["PT -1"]),
    ...runs.flatMap(runCards),
    "EN",
  ];
  return `${cards.join("\n")}\n`;
}

/** Several decks as one. */
export const joinDecks = (decks: readonly string[]): string => decks.join("").replace(/^EN\n(?=.)/gm, "NX\n");
