// Every problem of a model.

export { fibresAtHand, limitFibresOf, limitLongDeck } from "./capacity.ts";
export { checkFile, isDeck, withEveryError } from "./check-file.ts";
export { type Change, fixDeck } from "./fix.ts";
export type { Problem } from "./problem.ts";
