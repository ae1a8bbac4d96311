/** Remakes the generated files in data/: each study's decks and printouts (this needs nec2c), and the schema. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fastGlob from "fast-glob";
import { simulateMonopole } from "../src/pipeline/simulate-monopole";
import { loadStudy } from "../src/pipeline/studies";
import { studyJsonSchema } from "../src/study/schema";

async function main(): Promise<void> {
  for (const file of fastGlob.sync("data/*.yaml")) {
    const { antennas, base } = await loadStudy(file);
    for (const { source, settings } of antennas) {
      if (source.kind !== "monopole" || !source.printout) continue;
      const { deck, printout } = await simulateMonopole(
        source.designs[0]!.monopole,
        settings.frequenciesHz![0]!,
        settings,
        {},
      );
      writeFileSync(join(base, source.printout), printout, "latin1");
      writeFileSync(join(base, source.printout.replace(/\.out$/, ".nec")), deck);
    }
  }
  writeFileSync("data/study.schema.json", `${JSON.stringify(studyJsonSchema(), null, 2)}\n`);
}

void main();
