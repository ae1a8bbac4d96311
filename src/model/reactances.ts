/** A reactance that a model holds fixed, where a real part's would move with frequency and add to Q. */
import type { Warning } from "../errors";
import { distance } from "../math/vector";
import { formatFrequency, formatQuantity, plural } from "../units/format";
import { componentFor } from "./loads";
import { type Link, type Load, type Model, wireName } from "./model";

const fixedReactanceOf = ({ part }: Load): number => (part.kind === "fixed" ? part.impedance.im : 0);

export const hasFixedReactance = ({ loads }: Model): boolean => loads.some(fixedReactanceOf);

/** Each fixed X becomes the coil or capacitor that has it at the carrier. */
export function withComponents(model: Model, carrierHz: number): Model {
  const fixed = model.loads.filter(fixedReactanceOf);
  if (fixed.length === 0) return model;
  const reactanceOhm = fixedReactanceOf(fixed[0]!);
  const { inductanceH, capacitanceF } = componentFor({ re: 0, im: reactanceOhm }, carrierHz);
  const part =
    reactanceOhm > 0 ? `${formatQuantity(inductanceH, "H")} coil` : `${formatQuantity(capacitanceF, "F")} capacitor`;
  const others = fixed.length > 1 ? `, and likewise ${plural(fixed.length - 1, "other load")}` : "";
  const message =
    `the fixed X of ${formatQuantity(reactanceOhm, "Ω")} on ${wireName(model.wires[fixed[0]!.spans[0]!.wire]!)} was solved as the ` +
    `${part} that has it at ${formatFrequency(carrierHz)}${others}. If the real part is another, such as a trap, enter its R, L and C`;
  return {
    ...model,
    loads: model.loads.map((load) =>
      load.part.kind === "fixed" && fixedReactanceOf(load)
        ? { ...load, part: componentFor(load.part.impedance, carrierHz) }
        : load,
    ),
    warnings: [...model.warnings, { code: "fixed-reactance", message }],
  };
}

/** Susceptances of 1 S and more stand for a short, a transformer or a current source, which do not vary. */
const isComponent = ({ im }: { im: number }): boolean => im !== 0 && Math.abs(im) < 1;

const holdsSusceptance = (link: Link): boolean =>
  (link.kind === "line" ? link.shuntsS : [link.y11, link.y22]).some(isComponent);

/** What a network stands for cannot be told from its admittances, so they can only be pointed out. */
export function networkDoubts({ links }: Model): Warning[] {
  if (!links.some(holdsSusceptance)) return [];
  const message =
    "an NT or TL card holds a susceptance that stays fixed over the sweep, so Q leaves out the coil or capacitor " +
    "that it stands for: model that part with LD cards, or solve the antenna without it";
  return [{ code: "fixed-reactance", message }];
}

/** Insulation stands as inductance, which gives a resonant wire its shift, but not a short one its capacitance. */
export function insulationDoubts({ wires, loads }: Model, wavelengthM: number): Warning[] {
  const lengths = wires.map(({ from, to }) => distance(from, to));
  const totalM = lengths.reduce((sum, lengthM) => sum + lengthM);
  let share = 0;
  for (const { part, spans } of loads) {
    if (part.kind !== "insulation") continue;
    for (const { wire, first, last } of spans) {
      const { radiusM, segments } = wires[wire]!;
      const covered = (lengths[wire]! * (last - first + 1)) / segments / totalM;
      share +=
        (covered * (1 - 1 / part.permittivity) * Math.log(part.outerRadiusM / radiusM)) / Math.log(totalM / radiusM);
    }
  }
  if (share < 0.01 || Math.max(...lengths) > wavelengthM / 8) return [];
  const message =
    `on wires this short, insulation adds up to ${formatQuantity(share, "%", 2)} of capacitance, which the solver leaves out: ` +
    "a loading coil will be that much smaller, so wind it with taps";
  return [{ code: "insulated-wire", message }];
}
