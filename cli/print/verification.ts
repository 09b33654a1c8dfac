import { type CaseOutcome, tallyOf, type Verification, worstOf } from "../../solver/jobs/verify/index.ts";

export function caseLine(outcome: CaseOutcome): string {
  const verdict = outcome.verdict === "fail" ? "FAIL" : outcome.verdict;
  return `${verdict.padEnd(10)}${outcome.name.padEnd(51)}${worstOf(outcome)}\n`;
}

export const tallyLine = (verification: Verification): string => `\n${tallyOf(verification)}\n`;
