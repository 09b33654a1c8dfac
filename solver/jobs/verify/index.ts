// The verification cases.

export { markdownOf, tallyOf, worstOf } from "./report.ts";
export { CASES, type CaseOutcome, runCases, type Verification } from "./verify.ts";
