import { MODEL_TARGETS } from "./model-targets.ts";
import { OPTION_TARGETS } from "./option-targets.ts";
import { SAFIR_TARGETS } from "./safir-targets.ts";

export const TARGETS = { ...SAFIR_TARGETS, ...MODEL_TARGETS, ...OPTION_TARGETS };
