import type { Source } from "../text/diagnostics.ts";
import { parseNumber, quote, whyNotNumber } from "../text/numbers.ts";
import { didYouMean } from "../text/suggest.ts";

export interface Field {
  key: string;
  value: string;
  line: number;
}

const OLD_KEYS: Readonly<Record<string, string>> = {
  "filename of the tem": "tem filename",
  "filename of the tsh": "filename",
};

/** One spelling for a key, whichever version of GmSAFIR wrote it. */
export function foldKey(key: string): string {
  if (key === "Fi") return key; // a spring has both FI and Fi
  const folded = key
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(".in file", "input file")
    .replace(/ stiffness.*|(?<=^point\d).*|(?<=^check=lax).*|(?<=^rotation angle).*/, "");
  return Object.hasOwn(OLD_KEYS, folded) ? OLD_KEYS[folded] : folded;
}

/** The `key : value` lines of one block of a .g4s file. A value that is missing or damaged stops the reading. */
export class Fields {
  private readonly byKey = new Map<string, Field>();
  private readonly asked = new Set<Field>();

  constructor(
    readonly title: string,
    readonly line: number,
    readonly source: Source,
  ) {}

  /** GmSAFIR repeats some empty keys at every save, so an empty repeat cancels nothing. */
  add(field: Field): void {
    // In a file that is all in one letter case, a spring's Fi is told from its FI by coming after ui.
    const isForce = /^fi$/i.test(field.key) && this.byKey.has("fi") && this.byKey.has("ui") && !this.byKey.has("Fi");
    const key = isForce ? "Fi" : foldKey(field.key);
    const earlier = this.byKey.get(key);
    if (earlier && field.value === "") return;
    if (earlier?.value && earlier.value !== field.value)
      this.source.warn(field.line, `${quote(field.key)} is given on line ${earlier.line} too; this value is used`);
    this.byKey.set(key, field);
  }

  get all(): Field[] {
    return [...this.byKey.values()];
  }

  get unasked(): Field[] {
    return this.all.filter((field) => !this.asked.has(field));
  }

  find(key: string): Field | undefined {
    const field = this.byKey.get(foldKey(key));
    if (field) this.asked.add(field);
    return field;
  }

  /** The first of these keys that the block has. */
  either(...keys: string[]): string {
    return keys.find((key) => this.find(key)) ?? keys[0];
  }

  lineOf(key: string): number {
    return this.find(key)?.line ?? this.line;
  }

  fail(key: string, cause: string): never {
    return this.source.fail(this.lineOf(key), `${quote(key)} ${cause}`);
  }

  text(key: string, fallback?: string): string {
    return (
      (this.find(key)?.value || fallback) ??
      this.fail(key, this.find(key) ? "is empty" : `is missing from ${this.title}`)
    );
  }

  fileName(key: string): string {
    const name = this.text(key);
    // In a deck, such a name would pass for a row of numbers.
    if (/^[-+.]+$/.test(name)) this.fail(key, `is ${quote(name)}, which is no name of a file or function`);
    return /["']/.test(name) ? this.fail(key, "cannot hold quotation marks") : name;
  }

  words(key: string, fallback?: string): string[] {
    return this.text(key, fallback).split(/\s+/).filter(Boolean);
  }

  /** `text` is the value of `key`, or a part of it. */
  parse(key: string, text: string): number {
    const hint = /^[-+]?\d*,\d/.test(text) ? ". Write it with a decimal point, and no commas" : "";
    return parseNumber(text.trim()) ?? this.fail(key, whyNotNumber(text) + hint);
  }

  number(key: string, fallback?: number): number {
    return this.parse(key, this.text(key, fallback?.toString()));
  }

  count(key: string, fallback?: number, most: number = Number.POSITIVE_INFINITY): number {
    const value = this.number(key, fallback);
    if (value > most) this.fail(key, `is ${value}, more than the limit of ${most}`);
    return Number.isSafeInteger(value) && value >= 0 ? value : this.fail(key, `must be a whole number, not ${value}`);
  }

  numbers(key: string, length: number): number[] {
    const parts = this.text(key).split(",", 100);
    if (parts.length !== length) this.fail(key, `takes ${length} numbers with commas between, not ${parts.length}`);
    return parts.map((part) => this.parse(key, part));
  }

  choice<C extends string>(key: string, choices: readonly C[], fallback?: C): C {
    const text = this.text(key, fallback);
    const fold = (word: string): string => word.toUpperCase().replace(/[\s_]+/g, " ");
    return (
      choices.find((choice) => fold(choice) === fold(text)) ??
      this.fail(key, `is one of ${choices.join(", ")}, not ${quote(text)}.${didYouMean(text, choices)}`)
    );
  }

  flag(key: string, fallback?: boolean): boolean {
    const text = this.text(key, fallback === undefined ? undefined : String(Number(fallback)));
    if (!/^(yes|no|[01](\.0*)?)$/i.test(text)) this.fail(key, `is YES or NO, not ${quote(text)}`);
    return /^[y1]/i.test(text);
  }
}
