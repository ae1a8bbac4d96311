import { InputError, quote } from "../errors";
import { nec } from "../formats/nec";
import type { Lines } from "../formats/text/lines";

const NEC2_CARDS = new Set(
  "GA GC GE GH GM GR GS GW GX SC SM SP CP EK EN EX FR GD GN KH LD NE NH NT NX PL PQ PT RP TL XQ".split(" "),
);
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const LONGEST_CARD = 130;
/** What follows these is a remark. */
const WIRE_FIELDS = 9;
const EXPAND = "In 4nec2, run the model and give antband its .out file, or the plain .inp deck beside it";

/** Types that 4nec2 adds to standard cards. nec2c takes some of them for something else, without a word. */
const EXTENSIONS: Record<string, string> = {
  "EX 6": "a current source",
  "LD 6": "an LC trap",
  "LD 7": "wire insulation",
  "GN 3": "MININEC ground",
};

function checkCard(name: string, fields: readonly string[], line: number): void {
  const refuse = (cause: string) => {
    throw new InputError(`${cause}, which nec2c does not know. ${EXPAND}`, line);
  };
  if (name === "SY") refuse("SY defines a symbol for 4nec2");
  if (!NEC2_CARDS.has(name)) {
    throw new InputError(
      `${quote(name)} is not a NEC-2 card that nec2c runs: remove it, or give the printout of the program that it is for`,
      line,
    );
  }
  const strange = fields.find((field) => !NUMBER.test(field));
  if (strange !== undefined) refuse(`${quote(strange)} is a symbol, unit or expression of 4nec2's`);
  if (name === "GW" && [2, 3, 4].every((i) => Number(fields[i]) === Number(fields[i + 3]))) {
    throw new InputError("the wire has no length, which hangs nec2c: correct its ends", line);
  }
  const extension = EXTENSIONS[`${name} ${Number(fields[0])}`];
  if (extension) refuse(`${name} ${fields[0]} is 4nec2's card for ${extension}`);
}

/** A user's deck as nec2c needs it: plain blanks, comments first, a card that runs it, and an end. */
export function prepareDeck(lines: Lines): string {
  if (!/^\s*(G[WAH]|S[PM])[\s,]/im.test(lines.head) || nec.recognises(lines.head, "")) {
    throw new InputError('this is no NEC deck, as it has no wires: for a sweep or a printout, use "antband analyze"');
  }
  const comments: string[] = [];
  const cards: string[] = [];
  while (lines.advance() && cards.at(-1) !== "EN") {
    const text = lines.line.trim();
    const name = text.slice(0, 2).toUpperCase();
    if (name === "CM" || name === "CE") {
      const comment = text
        .slice(2, 78)
        .replace(/[^ -~]/g, " ")
        .trim();
      if (cards.length === 0 && comment) comments.push(`CM ${comment}`);
    } else if (/^[^'!#]/.test(text)) {
      const fields = text
        .slice(2)
        .replace(/['!].*/, "")
        .split(/[\s,]+/)
        .filter(Boolean)
        .slice(0, name === "GW" ? WIRE_FIELDS : undefined);
      checkCard(name, name === "EN" ? [] : fields, lines.number);
      const card = name === "EN" ? name : [name, ...fields.map(Number)].join(" ");
      if (card.length > LONGEST_CARD)
        throw new InputError(
          `the card is longer than nec2c's ${LONGEST_CARD} characters: round its numbers`,
          lines.number,
        );
      cards.push(card, ...(name === "NX" ? ["CE"] : []));
    }
  }
  const has = (name: string) => cards.some((card) => card.startsWith(name));
  const missing = ["GE", "EX", "FR"].find((name) => !has(name));
  if (missing)
    throw new InputError(
      `the deck has no ${missing} card: it needs a geometry that ends in GE, a source (EX) and frequencies (FR)`,
    );
  if (cards.at(-1) === "EN") cards.pop();
  if (!/^(XQ|RP)/.test(cards.at(-1)!)) cards.push("XQ");
  return `${[...comments, "CE", ...cards, "EN"].join("\n")}\n`;
}
