import type { Failure } from "../analysis/result";
import { byId, element, save } from "./dom";

/** The files on the page, each with its message if it gave no result. */
export class FileList {
  readonly files = new Map<string, Blob>();
  private readonly faults = new Map<string, HTMLElement>();

  constructor(private readonly changed: () => void) {}

  /** Takes a copy of each, which a later change on the disk cannot disturb. One of the same name is replaced. */
  async add(files: readonly File[]): Promise<void> {
    // A dropped folder cannot be read, and then counts as an empty file.
    for (const file of files) this.files.set(file.name, new Blob([await file.arrayBuffer().catch(() => "")]));
    this.draw();
    this.changed();
  }

  replace(files: Readonly<Record<string, BlobPart>>): void {
    this.files.clear();
    for (const [name, bytes] of Object.entries(files)) this.files.set(name, new Blob([bytes]));
    this.draw();
  }

  /** Puts each message beside its file, and returns those that belong to none. */
  showErrors(errors: readonly Failure[]): Failure[] {
    for (const [name, fault] of this.faults) {
      const own = errors.filter(({ file }) => file === name);
      fault.textContent = own
        .map(({ line, message }) => (line === null ? message : `line ${line}: ${message}`))
        .join("\n");
    }
    return errors.filter(({ file }) => !this.faults.has(file));
  }

  private remove(name: string): void {
    this.files.delete(name);
    this.draw();
    byId("chooser").focus();
    this.changed();
  }

  private draw(): void {
    this.faults.clear();
    const items = [...this.files].map(([name, blob]) => {
      const fault = element("p", { className: "fault", ariaLive: "polite" });
      this.faults.set(name, fault);
      const copy = element(
        "button",
        { type: "button", className: "name", title: "Save a copy", onclick: () => save(name, blob) },
        name,
      );
      return element(
        "li",
        {},
        copy,
        element("button", { type: "button", ariaLabel: `Remove ${name}`, onclick: () => this.remove(name) }, "Remove"),
        fault,
      );
    });
    byId("files").replaceChildren(...items);
  }
}
