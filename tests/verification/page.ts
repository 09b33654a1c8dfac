import { markdownOf } from "../../solver/jobs/verify/report.ts";

export const PAGE = new URL("../../docs/explanation/verification-cases.md", import.meta.url);

export const pageOf = (verification) =>
  markdownOf(
    verification,
    "`fireframe verify --out report.md` writes this report on your own machine. `npm run docs:verification` writes this copy. For the comparisons with SAFIR, see [Verification](verification.md).",
  );
