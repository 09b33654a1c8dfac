// Two results, decks or folders, side by side.

export { type CriteriaOptions, criteriaOf } from "./measure/criteria.ts";
export type { FieldDifference } from "./measure/field.ts";
export { type MeasuredFigure, measureFigures } from "./measure/figures.ts";
export { FIGURES_FILE, type Figures, readFigures } from "./measure/figures-file.ts";
export { compareFiles } from "./measure/files.ts";
export { type Pairing, pairByName } from "./measure/folders.ts";
export type { ComparedPair, Comparison, Status } from "./measure/outcome.ts";
export { compareDatasets } from "./measure/results.ts";
export { DECK_HEADINGS, deckRow, FIELD_HEADINGS, fieldRow, verdictOf } from "./measure/wording.ts";
export { reportPage } from "./report/page.ts";
