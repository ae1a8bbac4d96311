/** The form's fields, made from the same tables as the command's flags. */
import { DIMENSIONS } from "../settings/dimensions";
import type { Option } from "../settings/option";
import { OPTION_GROUPS } from "../settings/options";
import { DEFAULTS } from "../settings/settings";
import { byId, element } from "./dom";
import type { Answer, Request } from "./request";

type Control = HTMLInputElement | HTMLSelectElement;

const isFileOption = ({ unit, choices, placeholder }: Option): boolean =>
  unit === undefined && !choices && !placeholder;

const choicesOf = (values: readonly string[]) => ["", ...values].map((value) => element("option", { value }, value));

/** The default, or else the first example in the help. */
function hintOf({ key, help, unit }: Option): string {
  const fallback = (DEFAULTS as Record<string, unknown>)[key];
  if (fallback !== undefined) return `${[fallback].flat().join(", ")} ${unit === "%" ? "" : unit}`.trim();
  const example = /such as ([^\s,:]+)/.exec(help)?.[1];
  return example ? `e.g. ${example}` : (unit ?? "");
}

export class Fields {
  private readonly controls = new Map<string, { option: Option; control: Control; fault: HTMLElement }>();

  /** The first group of settings stands in view, and the others are folded away. The model to pair stands by the files. */
  constructor(form: HTMLElement) {
    const rowsOf = (options: readonly Option[]) =>
      options.filter(({ flag }) => flag !== "solver" && flag !== "model").map((option) => this.rowOf(option));
    byId("dimensions").append(...rowsOf(DIMENSIONS));
    for (const [i, [heading, options]] of Object.entries(OPTION_GROUPS).entries()) {
      const [group, title] = i === 0 ? (["fieldset", "legend"] as const) : (["details", "summary"] as const);
      form.append(element(group, {}, element(title, {}, heading), ...rowsOf(options)));
      byId("pairing").append(...options.filter(({ flag }) => flag === "model").map((option) => this.rowOf(option)));
    }
  }

  get texts(): Request["fields"] {
    const texts = [...this.controls].map(([flag, { control }]) => [
      flag,
      control instanceof HTMLInputElement ? control.value.trim() : control.value,
    ]);
    return Object.fromEntries(texts.filter(([, text]) => text));
  }

  /** Fills the fields, and unfolds those that are in use. */
  set texts(texts: Request["fields"]) {
    for (const fold of document.querySelectorAll<HTMLDetailsElement>("form details")) fold.open = false;
    for (const [flag, { control }] of this.controls) {
      control.value = texts[flag] ?? "";
      if (control.value && control.closest("#dimensions")) control.closest("details")!.open = true;
    }
    this.markFolds();
  }

  /** Offers these files to the fields that take one. */
  offer(names: readonly string[]): void {
    for (const { option, control } of this.controls.values()) {
      if (!isFileOption(option)) continue;
      const chosen = control.value;
      control.replaceChildren(...choicesOf(names));
      control.value = names.includes(chosen) ? chosen : "";
    }
    byId("pairing").hidden = names.length < 2 && this.texts.model === undefined;
  }

  showFaults(faults: Answer["faults"]): void {
    for (const [flag, { control, fault }] of this.controls) {
      fault.textContent = faults[flag] ?? "";
      control.ariaInvalid = String(flag in faults);
      const fold = control.closest("details");
      if (fold && flag in faults) fold.open = true;
    }
    this.markFolds();
  }

  /** A folded group says how many of its fields are in use, so that no setting acts unseen. */
  private markFolds(): void {
    for (const fold of document.querySelectorAll("form details")) {
      const used = [...fold.querySelectorAll<Control>("input, select")].filter(({ value }) => value).length;
      fold.querySelector("summary")!.dataset.used = used > 0 ? ` (${used} set)` : "";
    }
  }

  private rowOf(option: Option): HTMLElement {
    const { flag, label, help, choices, repeatable } = option;
    const id = `field-${flag}`;
    const control =
      choices || isFileOption(option)
        ? element("select", { id }, ...choicesOf(choices ?? []))
        : element("input", { id, type: "text", placeholder: hintOf(option), spellcheck: false, autocapitalize: "off" });
    control.title = repeatable ? `${help}. Part several with semicolons` : help;
    control.setAttribute("aria-describedby", `${id}-fault`);
    const fault = element("p", { id: `${id}-fault`, className: "fault", ariaLive: "polite" });
    this.controls.set(flag, { option, control, fault });
    return element(
      "div",
      { className: "field" },
      element("label", { htmlFor: id }, `${label} `, element("code", {}, `--${flag}`)),
      control,
      fault,
    );
  }
}
