/** The points of a lattice that have been tried. It knows nothing of antennas. */

/** Whole numbers, each from 0 to its axis's size. */
export type Point = readonly number[];

export interface Marks {
  /** The highest of these is to be least. */
  costs: readonly number[];
  /** Each is above 0 where a limit is broken. */
  excesses: readonly number[];
  /** Nothing better is wanted. */
  isIdeal?: boolean;
}

export type Trial<M extends Marks = Marks> = M & { at: Point };

export const costOf = ({ costs }: Marks): number => Math.max(...costs);
export const excessOf = ({ excesses }: Marks): number => excesses.reduce((sum, one) => sum + Math.max(0, one), 0);

/** Orders the better first: by how far they break the limits, and then by cost. */
export const byMerit = (a: Marks, b: Marks): number => excessOf(a) - excessOf(b) || costOf(a) - costOf(b);

export const bestOf = <M extends Marks>(all: readonly M[]): M =>
  all.reduce((best, one) => (byMerit(one, best) < 0 ? one : best));

/** Tries each point once. One that gives no marks is passed over. */
export class Trials<M extends Marks = Marks> {
  private readonly known = new Map<string, Trial<M> | undefined>();
  readonly all: Trial<M>[] = [];

  constructor(
    readonly sizes: Point,
    private readonly mark: (at: Point) => Promise<M | undefined>,
  ) {}

  async at(at: Point): Promise<Trial<M> | undefined> {
    const key = at.join();
    if (!this.known.has(key)) {
      const marks = await this.mark(at);
      const trial = marks && { ...marks, at };
      this.known.set(key, trial);
      if (trial) this.all.push(trial);
    }
    return this.known.get(key);
  }

  async each(points: readonly Point[]): Promise<(Trial<M> | undefined)[]> {
    const trials = [];
    for (const point of points) trials.push(await this.at(point));
    return trials;
  }
}
