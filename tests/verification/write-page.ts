import { writeFileSync } from "node:fs";
import { finish } from "../../solver/jobs/analyses/index.ts";
import { CASES, runCases } from "../../solver/jobs/verify/verify.ts";
import { PAGE, pageOf } from "./page.ts";

writeFileSync(PAGE, pageOf(finish(runCases(CASES))));
