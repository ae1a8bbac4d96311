import type { Chart } from "./charts/chart";
import { type Block, type Figure, heading, paragraphs } from "./document";
import { slug } from "./file-names";
import type { Entry, Outcome } from "./outcome";
import { comparisonOf } from "./sections/bands";
import { coverageTable } from "./sections/coverage";
import { tunerTable } from "./sections/tuner";
import { carrierName, nameOf } from "./wording";

const tunerBlocks = ({ result }: Entry): Block[] =>
  result.tuner ? [heading(3, `At ${carrierName(result)}`), ...tunerTable(result), ...comparisonOf(result)] : [];

/** The plots of a report. Each is drawn when it is first placed, and named after its row in results.csv. */
export class Figures {
  readonly drawn = new Map<Chart, Figure>();

  constructor(
    private readonly outcome: Outcome,
    private readonly draw: (chart: Chart) => string,
  ) {}

  /** A study that lists its figures gets those alone. The bare circuit is drawn only then, as the tuned one holds it. */
  forEntry(entry: Entry): Figure[] {
    const charts = this.outcome.figures
      ? []
      : (entry.charts ?? []).filter(({ name }) => name !== "circuit" || entry.result.tuner);
    return charts.map((chart) => this.figureOf(chart, entry));
  }

  /** The figures that a study asks for, under its headings. Entries that share an antenna share some plots too. */
  listed(): Block[] {
    return (this.outcome.figures ?? []).flatMap(({ heading: title, text, antenna, plots }) => {
      const byCaption = new Map<string, Figure>();
      const entries = this.outcome.entries.filter(({ name, design }) => (design ?? name) === antenna);
      for (const entry of entries) {
        for (const chart of plots.flatMap((plot) => entry.charts?.filter(({ name }) => name === plot) ?? [])) {
          if (!byCaption.has(chart.caption)) byCaption.set(chart.caption, this.figureOf(chart, entry));
        }
      }
      const blocks = [...paragraphs(text), ...(plots.includes("ground-wave") ? coverageTable(entries) : [])];
      if (plots.includes("tuner")) blocks.push(...entries.flatMap(tunerBlocks));
      if (byCaption.size > 0) blocks.push({ kind: "figures", figures: [...byCaption.values()] });
      return blocks.length > 0 ? [heading(2, title), ...blocks] : [];
    });
  }

  private figureOf(chart: Chart, entry: Entry): Figure {
    const stem = slug(
      nameOf(entry)
        .replace(/^.*[/\\]/, "")
        .replace(/\.\w{1,4}$/, ""),
    );
    const path = `plots/${[this.outcome.entries.indexOf(entry) + 1, stem, chart.name].filter(Boolean).join("-")}.svg`;
    if (!this.drawn.has(chart))
      this.drawn.set(chart, { name: chart.name, path, caption: chart.caption, svg: this.draw(chart) });
    return this.drawn.get(chart)!;
  }
}
