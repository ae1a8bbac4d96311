import { InputError } from "../../errors";
import { groupBy } from "../../math/sequences";
import type { Feed, Grid, Ground, Link, Load, Model, Run } from "../model";
import { atLine, type Card, cardsOf, isGeometry, type Overrides, plainCard } from "./cards";
import { cliffOf, feedOf, gridOf, groundOf, linkOf, loadOf } from "./parts";
import { type Structure, structureOf } from "./structure";

/** Cards that make NEC solve the model as it then stands. */
const RUNNING = ["XQ", "RP", "NE", "NH"];
/** Cards that only choose what is printed. */
const PRINTING = ["PT", "PQ", "CP", "PL"];
/** Cards of one group in a row add up. After any other card, the next one starts afresh. */
const GROUPS: Record<string, string> = { EX: "feeds", LD: "loads", IS: "insulation", TL: "links", NT: "links" };
const MOST_MODELS = 200;

/** The control cards in force when NEC solves, by group or name, and what they are solved for. */
interface State {
  cards: Card[];
  grid: Grid | undefined;
  output: Card[];
}

function statesOf(cards: readonly Card[]): State[] {
  const inForce = new Map<string, Card[]>();
  const states: State[] = [];
  let grid: Grid | undefined;
  let output: Card[] = [];
  let previous: string | undefined;
  let changed = true;
  const solve = () => {
    if (changed) states.push({ cards: [...inForce.values()].flat(), grid, output: [] });
    states.at(-1)!.output.push(...output);
    output = [];
    changed = false;
  };
  for (const card of cards) {
    const group = GROUPS[card.name] ?? card.name;
    if (RUNNING.includes(card.name) || PRINTING.includes(card.name)) output.push(card);
    else if (card.name === "FR") grid = atLine(card.line, () => gridOf(card));
    else if (clears(card)) inForce.set(group, []);
    else inForce.set(group, [...(group === previous && group !== card.name ? inForce.get(group)! : []), card]);
    if (RUNNING.includes(card.name)) solve();
    else if (!PRINTING.includes(card.name)) changed = true;
    previous = group;
  }
  if (changed) solve();
  return states;
}

const clears = ({ name, values }: Card): boolean =>
  (name === "LD" && values[0] === -1) || (GROUPS[name] === "links" && values[1] === -1);

/** Loads in the first copy of a symmetric structure stand in every copy, unless the deck loads the others itself. */
function withSymmetry(loads: Load[], { wires, cell }: Structure): Load[] {
  if (!cell) return loads;
  const partsBeyond = loads
    .filter(({ spans }) => spans.some(({ wire }) => wire >= cell))
    .map(({ part }) => JSON.stringify(part));
  return loads.map((load) => {
    if (partsBeyond.includes(JSON.stringify(load.part))) return load;
    const copies = Array.from({ length: wires.length / cell }, (_, copy) => copy * cell);
    return {
      ...load,
      spans: copies.flatMap((shift) => load.spans.map((span) => ({ ...span, wire: span.wire + shift }))),
    };
  });
}

/** A second medium counts only in the patterns whose RP card asks for it; MININEC's ground counts in all. */
function groundIn(cards: readonly Card[], output: readonly Card[]): Ground {
  const first = cards.find(({ name }) => name === "GN");
  const second = cards.find(({ name }) => name === "GD");
  const ground: Ground = first ? atLine(first.line, () => groundOf(first)) : { kind: "none" };
  if (ground.kind === "none" || first!.values[0] === 3) return ground;
  const modes = output.filter(({ name }) => name === "RP").map(({ values }) => values[0]!);
  const mode = modes.find((value) => [2, 3, 5, 6].includes(value));
  const cliff = second ? cliffOf(second, 4) : ground.cliff;
  return {
    ...ground,
    cliff: cliff && (mode || modes.length === 0) ? { ...cliff, circular: mode !== 2 && mode !== 5 } : undefined,
  };
}

function runOf({ grid, output }: State, ground: Ground): Run[] {
  const overMininec = ground.kind === "perfect" && ground.cliff?.distanceM === 0;
  const cards = output.map((card) => {
    if (overMininec && card.name === "RP" && card.values[0] === 0)
      return plainCard({ ...card, values: card.values.with(0, 3) });
    return overMininec && card.name === "XQ" ? "XQ" : plainCard(card);
  });
  return grid
    ? [{ grid, own: true, cards: output.some(({ name }) => RUNNING.includes(name)) ? cards : [...cards, "XQ"] }]
    : [];
}

function modelOf(
  structure: Structure,
  states: readonly State[],
  comments: string[],
  firstHz: number | undefined,
): Model {
  const { wires, groundFlag, patchGeometry } = structure;
  const { cards } = states[0]!;
  const each = <T>(names: string[], read: (card: Card) => T): T[] =>
    cards.filter(({ name }) => names.includes(name)).map((card) => atLine(card.line, () => read(card)));
  const feeds: Feed[] = each(["EX"], (card) => feedOf(wires, card));
  const links: Link[] = each(["TL", "NT"], (card) => linkOf(wires, card));
  const loads = withSymmetry(
    each(["LD", "IS"], (card) => loadOf(wires, card, firstHz)),
    structure,
  );
  const ground = groundIn(
    cards,
    states.flatMap(({ output }) => output),
  );
  const runs = states.flatMap((state) => runOf(state, ground));
  const optionCards = each(["EK", "KH"], plainCard);
  return { comments, wires, feeds, loads, links, ground, groundFlag, runs, optionCards, patchGeometry, warnings: [] };
}

/** The models of the cards between two NX. */
function modelsOf(all: readonly Card[]): Model[] {
  const comments = all.flatMap(({ text }) => text?.trim() || []);
  const cards = all.filter(({ name }) => name !== "CM");
  const end = cards.findIndex(({ name }) => name === "GE");
  if (end < 0)
    throw new InputError("the deck has no GE card: end its geometry with GE 1 over ground, or GE 0 in free space");
  const stray = cards.find((card, i) => isGeometry(card) !== i <= end);
  if (stray)
    throw new InputError(
      `${stray.name} must stand ${isGeometry(stray) ? "above" : "below"} the GE card: move it`,
      stray.line,
    );
  const structure = structureOf(cards.slice(0, end + 1));
  const solved = statesOf(cards.slice(end + 1));
  const fed = solved.filter((state) => state.cards.some(({ name }) => name === "EX"));
  if (fed.length === 0) throw new InputError("the deck has no EX card: feed a segment, as in EX 0 1 1 0 1 0");
  const firstHz = solved.find(({ grid }) => grid)?.grid?.startHz;
  const alike = groupBy(fed, (state) => state.cards.map(plainCard).sort().join());
  if (alike.size > MOST_MODELS)
    throw new InputError(`the deck solves more than the limit of ${MOST_MODELS} models: split it`);
  return [...alike.values()].map((states) => modelOf(structure, states, comments, firstHz));
}

/** A deck in any dialect. It has several models if it changes a source, load or ground between runs, or has NX cards. */
export function readDeck(lines: readonly string[], overrides: Overrides = {}): Model[] {
  const structures: Card[][] = [[]];
  for (const card of cardsOf(lines, overrides)) {
    if (card.name === "NX") structures.push([]);
    else structures.at(-1)!.push(card);
  }
  return structures.filter((cards, i) => i === 0 || cards.some(isGeometry)).flatMap(modelsOf);
}
