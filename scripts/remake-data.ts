/** Remakes the generated files in data/: each study's decks and printouts (this needs nec2c), a made-up model, and the schema. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fastGlob from "fast-glob";
import { nec2cRunner } from "../src/pipeline/nec2c";
import { solveAll } from "../src/pipeline/simulation";
import { deckFor } from "../src/pipeline/solvers";
import { loadStudy } from "../src/pipeline/studies";
import { studyJsonSchema } from "../src/study/schema";
import { ez, INVERTED_L } from "../test/support/eznec";

async function main(): Promise<void> {
  for (const file of fastGlob.sync("data/*.yaml")) {
    const { antennas, base } = await loadStudy(file);
    for (const { source, settings } of antennas) {
      if (source.kind !== "monopole" || !source.printout) continue;
      const [solved] = await solveAll(source.designs[0]!, "nec2c", settings, nec2cRunner({}));
      const { model, carriersHz, printout = "" } = solved!;
      const deck = deckFor(model, carriersHz);
      writeFileSync(join(base, source.printout), printout, "latin1");
      writeFileSync(join(base, source.printout.replace(/\.out$/, ".nec")), deck);
    }
  }
  writeFileSync("data/examples/inverted-l.ez", ez(INVERTED_L));
  writeFileSync("data/study.schema.json", `${JSON.stringify(studyJsonSchema(), null, 2)}\n`);
}

void main();
