import type { Diagnostic } from "../../../../parsers/text/diagnostics.ts";
import type { DeckDifference } from "./decks.ts";
import type { FieldDifference } from "./field.ts";

/** From the best to the worst. The last three fail. */
const STATUSES = ["agrees", "measured", "incomplete", "differs", "unreadable"] as const;

/**
 * `agrees`: every difference is zero or within its tolerance. `measured`: some difference has no tolerance to be
 * judged by. `incomplete`: something could not be compared. `differs`: a tolerance is exceeded, or decks differ.
 */
export type Status = (typeof STATUSES)[number];

export interface JudgedField extends FieldDifference {
  tolerance?: number;
  /** Left out when there is no tolerance. */
  exceeded?: boolean;
}

/** Two files set side by side. Keys that do not apply are left out. */
export interface ComparedPair {
  ours: string;
  reference: string;
  kind?: "result" | "deck" | "function" | "tables";
  status: Status;
  fields?: JudgedField[];
  differences?: DeckDifference[];
  /** What could not be compared. */
  gaps: string[];
  warnings: string[];
  errors?: Diagnostic[];
}

export interface Comparison {
  /** The worst of the pairs'; at least `incomplete` if a file is unmatched. */
  status: Status;
  pairs: ComparedPair[];
  /** Files of two folders that should have a counterpart, and have none. */
  unmatched: string[];
  /** What else lies in the folders. It does not count towards the status. */
  ignored: string[];
}

export const worstOf = (statuses: readonly Status[]): Status =>
  STATUSES.findLast((status) => statuses.includes(status)) ?? "agrees";
