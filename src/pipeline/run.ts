import type { Outcome } from "../report/outcome";
import type { Plan } from "../study/plan";
import { carryOut } from "./carry-out";
import { diskHost } from "./disk-host";
import type { RunOptions } from "./options";

/** Carries out a plan on this machine, and writes its report if asked to. */
export async function runPlan(plan: Plan, options: RunOptions): Promise<Outcome & { written: boolean }> {
  const read = plan.study ? [plan.study.path] : [];
  const { outcome, kept } = await carryOut(plan, diskHost(plan.base, options, read), options);
  if (options.out === undefined) return { ...outcome, written: false };
  const { saveReport } = await import("./writing/save-report");
  return { ...outcome, written: await saveReport(options.out, outcome, kept, read) };
}
