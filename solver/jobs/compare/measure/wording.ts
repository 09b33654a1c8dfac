import { counted } from "../../../../parsers/text/suggest.ts";
import { seconds, shown } from "../common/remarks.ts";
import type { DeckDifference } from "./decks.ts";
import type { Comparison, JudgedField, Status } from "./outcome.ts";

// The words that the terminal and the report share.

const VERDICTS: Record<Status, string> = {
  agrees: "The two agree: every difference is zero or within its tolerance.",
  measured: "Differences are measured, but not all are judged: some have no tolerance.",
  incomplete: "The comparison is incomplete: something could not be compared.",
  differs: "The two differ.",
  unreadable: "The comparison is incomplete: some files could not be read or set side by side.",
};

export function verdictOf({ status, pairs, unmatched }: Comparison): string {
  const counts: [number, string, string][] = [
    [pairs.flatMap(({ fields = [] }) => fields.filter(({ exceeded }) => exceeded)).length, "field", "beyond tolerance"],
    [
      pairs.flatMap(({ differences = [] }) => differences).length,
      "difference",
      pairs.some(({ kind, differences }) => kind === "tables" && differences?.length)
        ? "between models"
        : "between decks",
    ],
    [pairs.filter(({ gaps }) => gaps.length > 0).length, "pair", "not compared in full"],
    [pairs.filter(({ errors }) => errors).length, "pair", "unreadable"],
    [unmatched.length, "file", "unmatched"],
  ];
  const reasons = counts.flatMap(([count, noun, what]) => (count > 0 ? `${counted(count, noun)} ${what}` : []));
  return reasons.length > 0 ? `${VERDICTS[status]} ${reasons.join("; ")}.` : VERDICTS[status];
}

export function placeOf({ table, largest: { on, id, point, row } }: JudgedField): string {
  if (table) return `${table}: ${row}`;
  return on ? `${on} ${id}${point ? `, point ${point}` : ""}` : "";
}

export const FIELD_HEADINGS = [
  "Field",
  "Unit",
  "Largest",
  "RMS",
  "Place",
  "Time",
  "Ours",
  "Reference",
  "Tolerance",
  "Check",
];

export function fieldRow(judged: JudgedField): string[] {
  const { field, unit, rms, largest, tolerance, exceeded } = judged;
  return [
    field,
    unit,
    `${largest.difference > 0 ? "+" : ""}${shown(largest.difference)}`,
    shown(rms),
    placeOf(judged),
    largest.time === undefined ? "" : seconds(largest.time),
    shown(largest.ours, 6),
    shown(largest.reference, 6),
    tolerance === undefined ? "none" : shown(tolerance, 10),
    exceeded === undefined ? "" : exceeded ? "EXCEEDED" : "within",
  ];
}

export const DECK_HEADINGS = ["Item", "Ours", "Line", "Reference", "Line"];

export function deckRow({ item, ours, reference }: DeckDifference): string[] {
  const cut = (text: string): string => (text.length > 60 ? `${text.slice(0, 57)}...` : text);
  return [item, ...[ours, reference].flatMap((side) => [side ? cut(side.value) : "(none)", `${side?.line ?? ""}`])];
}
