/** The page: it passes each edit of the form to the worker, and shows what comes back. */
import { failureText } from "../report/outcome";
import { SCRIPT } from "../report/render/html-assets";
import { byId, element, save } from "./dom";
import { Engine } from "./engine";
import { EXAMPLES, MEASURED } from "./examples";
import { Fields } from "./fields";
import { FileList } from "./file-list";
import type { Answer } from "./request";

/** An answer that comes sooner than this replaces the last without a flicker. */
const SLOW_MS = 250;
const START = "Drop a file, type a monopole's dimensions, or pick an example.";

const form = byId("form");
const report = byId("report");
const status = byId("status");
const saves = byId<HTMLFieldSetElement>("saves");
const example = byId<HTMLSelectElement>("example");
const chooser = byId<HTMLInputElement>("chooser");
const fields = new Fields(form);
const list = new FileList(update);
const warmUp = {
  files: new Map(Object.entries(MEASURED.files).map(([name, bytes]) => [name, new Blob([bytes])])),
  fields: MEASURED.fields,
};
const engine = new Engine(
  byId("worker").textContent!,
  { progress: (text) => say(`Working: ${text}`), answer: show },
  warmUp,
);
let saved: Answer["saved"] = {};
let slowness: ReturnType<typeof setTimeout> | undefined;

function say(text: string, isFault = false): void {
  status.textContent = text;
  status.className = isFault ? "fault" : "";
}

function update(): void {
  fields.offer([...list.files.keys()]);
  saves.disabled = true;
  report.ariaBusy = "true";
  slowness ??= setTimeout(() => {
    report.classList.add("stale");
    say("Working…");
  }, SLOW_MS);
  engine.ask({ files: list.files, fields: fields.texts });
}

/** What the reader has unfolded stays unfolded. */
function replaceReport(html: string): void {
  const folds = () => [...report.querySelectorAll("details")];
  const titleOf = (fold: HTMLElement) => fold.firstElementChild!.textContent;
  const open = new Set(
    folds()
      .filter((fold) => fold.open)
      .map(titleOf),
  );
  // The report's renderer has escaped all text.
  report.innerHTML = html;
  for (const fold of folds()) fold.open = open.has(titleOf(fold));
}

/** While a field is at fault the last report stays, dimmed, as it is no longer the answer to the form. */
function show({ faults, errors, html, saved: files }: Answer): void {
  clearTimeout(slowness);
  slowness = undefined;
  fields.showFaults(faults);
  const hasFaults = Object.keys(faults).length > 0;
  const unplaced = hasFaults ? [] : list.showErrors(errors);
  if (!hasFaults) replaceReport(html);
  report.classList.toggle("stale", hasFaults);
  report.ariaBusy = "false";
  saved = files;
  saves.disabled = html === "";
  if (hasFaults) say("See the message at the marked field.", true);
  else if (html !== "") say("");
  else if (errors.length > 0)
    say(unplaced.map(failureText).join("\n") || "No result: see the message under the file.", true);
  else say(START);
}

function pickExample(): void {
  const { files = {}, fields: texts = {} } = EXAMPLES[example.value] ?? {};
  list.replace(files);
  fields.offer(Object.keys(files));
  fields.texts = texts;
  update();
}

/** The user's own files take the place of an example and its settings. */
function addFiles(files: readonly File[]): void {
  if (example.value) {
    example.value = "";
    pickExample();
  }
  void list.add(files);
}

example.append(...["", ...Object.keys(EXAMPLES)].map((value) => element("option", { value }, value)));
form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("input", ({ target }) => {
  if (target === example) {
    pickExample();
    // On a narrow screen the report stands below the form.
    if (example.value && status.getBoundingClientRect().top > innerHeight) status.scrollIntoView();
  } else if (target !== chooser) update();
});
chooser.addEventListener("change", () => {
  addFiles([...chooser.files!]);
  chooser.value = "";
});
for (const type of ["dragover", "dragleave", "drop"] as const) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dragging", type === "dragover");
    if (type === "drop") addFiles([...event.dataTransfer.files]);
  });
}
for (const button of saves.querySelectorAll("button"))
  button.onclick = () => save(button.dataset.file!, saved[button.dataset.file!]!);
document.body.append(element("script", {}, SCRIPT));
fields.offer([]);
say(START);
