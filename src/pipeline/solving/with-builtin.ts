import { joiningDoubts } from "../../model/joining";
import { builtinSolver } from "../../solver";
import type { Solver } from "./bands";

export function builtin(): Solver {
  const solve = builtinSolver();
  return async (model, carriersHz) => {
    const doubts = joiningDoubts(model);
    return {
      sweeps: solve(model, carriersHz).map((sweep) => ({ ...sweep, warnings: [...doubts, ...sweep.warnings] })),
    };
  };
}
