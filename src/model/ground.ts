import { InputError, type Warning } from "../errors";
import { clamp } from "../math/sequences";
import { along, type Vector } from "../math/vector";
import { plural } from "../units/format";
import { JOINING_SHARE } from "./junctions";
import { type Link, type Model, type Place, segmentLength, type Wire, wireName } from "./model";

export type GroundChoice = "as-written" | "perfect";

const slackOf = (wire: Wire): number => JOINING_SHARE * segmentLength(wire);
const lowestOf = ({ from, to }: Wire): number => Math.min(from[2], to[2]);
const highestOf = ({ from, to }: Wire): number => Math.max(from[2], to[2]);

/** Below the ground in part, or lying on it. */
export const isBuried = (wire: Wire): boolean =>
  lowestOf(wire) < -slackOf(wire) || highestOf(wire) <= Math.min(slackOf(wire), wire.radiusM);

/** GE 1 joins an end that is merely close. Without it, only an end at z = 0 can be meant to touch. */
export const touchesGround = (wire: Wire, groundFlag: number, roundingM = 0): boolean =>
  Math.abs(lowestOf(wire)) <= roundingM + slackOf(wire) * (groundFlag === 1 ? 1 : 1e-3);

/** The part of a wire above ground, with where each of its segments has gone. */
function clipped(wire: Wire): { wire: Wire; segmentOf(segment: number): number } | undefined {
  if (highestOf(wire) <= slackOf(wire)) return undefined;
  const [fromZ, toZ] = [wire.from[2], wire.to[2]];
  const crossing = fromZ / (fromZ - toZ);
  const start = fromZ < -slackOf(wire) ? crossing : 0;
  const end = toZ < -slackOf(wire) ? crossing : 1;
  const segments = Math.max(1, Math.round(wire.segments * (end - start)));
  const pointAt = (share: number): Vector => {
    const [x, y, z] = along(wire.from, wire.to, share);
    return [x, y, z <= slackOf(wire) ? 0 : z];
  };
  return {
    wire: { ...wire, from: pointAt(start), to: pointAt(end), segments },
    segmentOf: (segment) => Math.floor((segments * ((segment + 0.5) / wire.segments - start)) / (end - start)),
  };
}

/** The model over perfect ground, without what lay in the soil. A source just under the surface moves up to it. */
function overPerfectGround(model: Model): Model {
  const parts = model.wires.map(clipped);
  const kept = parts.filter((part) => part !== undefined);
  const indices = new Map(kept.map((part, i) => [part, i]));
  const moved = <At extends Place>(place: At, owner: string): At => {
    const part = parts[place.wire];
    if (part)
      return {
        ...place,
        wire: indices.get(part)!,
        segment: clamp(part.segmentOf(place.segment), 0, part.wire.segments - 1),
      };
    const wire = model.wires[place.wire]!;
    throw new InputError(
      `${owner} is on ${wireName(wire)}, which lies on or in the ground: move it to a wire above`,
      wire.line,
    );
  };
  const loads = model.loads.map((load) => ({
    ...load,
    spans: load.spans.flatMap(({ wire, first, last }) => {
      const part = parts[wire];
      if (!part) return [];
      const span = {
        wire: indices.get(part)!,
        first: Math.max(0, part.segmentOf(first)),
        last: Math.min(part.wire.segments - 1, part.segmentOf(last)),
      };
      return span.first <= span.last ? [span] : [];
    }),
  }));
  return {
    ...model,
    wires: kept.map(({ wire }) => wire),
    feeds: model.feeds.map((feed) => ({ ...feed, taps: feed.taps.map((tap) => moved(tap, "a source")) })),
    loads: loads.filter(({ spans }) => spans.length > 0),
    links: model.links.map(
      (link) =>
        ({
          ...link,
          ends: link.ends.map((end) => (typeof end === "string" ? end : moved(end, "a line or network"))),
        }) as Link,
    ),
    ground: { kind: "perfect" },
    groundFlag: 1,
    // Patterns that the deck asks for may name a cliff or a surface wave, which perfect ground has not.
    runs: model.runs.map((run) => ({ ...run, cards: ["XQ"] })),
  };
}

/** Refuses a wire at z = 0 that GE and GN leave unjoined, and one below a ground that has no inside. */
function checkFooting({ ground, groundFlag }: Model, touching: Wire | undefined, buried: Wire | undefined): void {
  if (ground.kind === "none" && groundFlag === 1 && touching && !buried) {
    const cause = `GE 1 joins ${wireName(touching)} to the ground, but no GN card makes one`;
    throw new InputError(`${cause}: add GN 1 for perfect ground, or write GE 0 for free space`, touching.line);
  }
  if (ground.kind === "perfect" && buried) {
    const remedy = "raise it, or leave the buried parts out with --ground perfect";
    throw new InputError(
      `${wireName(buried)} lies on or below the perfect ground, where it can carry no current: ${remedy}`,
      buried.line,
    );
  }
  const isUnjoined =
    ground.kind === "perfect" ? groundFlag !== 1 : ground.kind === "real" && groundFlag === 0 && !buried;
  if (touching && isUnjoined) {
    throw new InputError(
      `${wireName(touching)} ends on the ground, but GE ${groundFlag} leaves it unjoined: write GE 1, or raise the wire`,
      touching.line,
    );
  }
}

/** The first wire in contact with real ground, which NEC-2 cannot model. A screen of radials may be touched. */
export function realContactOf({ wires, ground, groundFlag }: Model): Wire | undefined {
  if (ground.kind !== "real") return undefined;
  return wires.find(isBuried) ?? wires.find((wire) => !ground.screen && touchesGround(wire, groundFlag));
}

export const contactDoubt = (wire: Wire, remedy: string): Warning => ({
  code: "ground-contact",
  message: `${wireName(wire)} touches real ground, where NEC-2's R is an artefact that grows with the number of segments: ${remedy}`,
});

/** The model on the ground that it is to be solved over. By default that is its own, unless a wire touches real ground. */
export function grounded(model: Model, choice: GroundChoice | undefined): Model {
  const { wires, ground, groundFlag, warnings } = model;
  const buried = wires.find(isBuried);
  const touching = wires.find((wire) => touchesGround(wire, groundFlag));
  if (choice === "perfect" && ground.kind === "none" && buried) {
    throw new InputError(
      `the model is in free space, and ${wireName(buried)} would be in the ground: raise it, or leave out --ground`,
      buried.line,
    );
  }
  if (choice !== "perfect") checkFooting(model, touching, buried);
  const contact = realContactOf(model);
  if (choice !== "perfect" && !contact) return ground.kind === "none" ? { ...model, groundFlag: 0 } : model;
  if (choice === "as-written") {
    if (buried)
      throw new InputError(
        `${wireName(buried)} lies on or in the ground, which NEC-2 cannot model: leave out --ground as-written`,
        buried.line,
      );
    return {
      ...model,
      warnings: [...warnings, contactDoubt(contact!, "leave out --ground as-written, and give --loss")],
    };
  }
  if (buried && model.patchGeometry)
    throw new InputError("a model with patches cannot have buried wires: remove them", buried.line);
  const solvable = overPerfectGround(model);
  const inSoil = wires.filter(isBuried).length;
  const without = inSoil > 0 ? `, without the buried parts of ${plural(inSoil, "wire")}` : "";
  const cause = choice
    ? "the model was solved"
    : `${wireName(contact!)} touches real ground, which NEC-2 cannot model. It was solved`;
  const message = `${cause} over perfect ground${without}, so its R holds no ground loss: give that with --loss`;
  return choice && inSoil === 0
    ? solvable
    : { ...solvable, warnings: [...warnings, { code: "ground-contact", message }] };
}
