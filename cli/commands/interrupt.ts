import { existsSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { OPEN_DRAFTS } from "../disk/draft.ts";
import { Interrupted } from "../print/output.ts";

/**
 * Does work that never yields, and so would never see a signal's handler run. Ctrl-C stops it wherever it is;
 * the error then says what is kept.
 */
export async function interruptibly<T>(work: () => Promise<T>): Promise<T> {
  try {
    return runInNewContext("work()", { work }, { breakOnSigint: true });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_INTERRUPTED") throw error;
    const lines = ["Interrupted."];
    for (const draft of [...OPEN_DRAFTS]) {
      draft.abandon();
      if (!existsSync(draft.path)) continue;
      lines.push(`The steps that were computed are in ${draft.path}, which is marked as incomplete.`);
      if (existsSync(draft.target)) lines.push(`${draft.target} is from an earlier run.`);
    }
    throw new Interrupted(lines.join("\n"));
  }
}
