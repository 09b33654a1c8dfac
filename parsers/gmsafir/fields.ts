import { Source } from "../text/diagnostics.ts";
import { quote, whyNotNumber } from "../text/numbers.ts";
import { didYouMean } from "../text/suggest.ts";
import { isDamaged, withKeysRestored } from "./damaged-keys.ts";
import { foldKey, spellingOf } from "./keys.ts";
import type { Kind, Menu } from "./menus.ts";
import { numberOf } from "./numbers.ts";

export interface Field {
  key: string;
  value: string;
  line: number;
}

/** The `key : value` lines of one block of a .g4s file. A value that is missing or damaged stops the reading. */
export class Fields {
  private readonly byKey = new Map<string, Field>();
  private readonly asked = new Set<Field>();

  /** A key that is not on the menu is reported, and left out. Without a menu, any key is taken. */
  constructor(
    readonly title: string,
    readonly line: number,
    readonly source: Source,
    lines: Field[],
    private readonly menu?: Menu,
  ) {
    // Unknown keys are reported first, since they may be why the damaged ones cannot be restored.
    const known = menu && lines.filter((field) => this.isOn(menu, field));
    for (const field of menu && known ? withKeysRestored(known, menu, source) : lines) this.add(field);
  }

  private isOn(menu: Menu, { key, line }: Field): boolean {
    const [meant] = menu.get(foldKey(key)) ?? [];
    if (meant === undefined) {
      if (isDamaged(key, menu)) return true;
      const known = Array.from(menu.values(), ([each]) => each);
      const message = `the key ${quote(key)} is not known in ${this.title}, and is ignored.${didYouMean(key, known)}`;
      this.source.warn(line, message, { explains: true, group: `unknown key ${key}` });
    } else if (spellingOf(meant) !== spellingOf(key))
      this.source.warn(line, `the key ${quote(key)} is taken to mean ${quote(meant)}`);
    return meant !== undefined;
  }

  /** GmSAFIR repeats some empty keys at every save, so an empty repeat cancels nothing. */
  private add(field: Field): void {
    // In a file that is all in one letter case, a spring's Fi is told from its FI by coming after ui.
    const isForce = /^fi$/i.test(field.key) && this.byKey.has("fi") && this.byKey.has("ui") && !this.byKey.has("Fi");
    const key = isForce ? "Fi" : foldKey(field.key);
    const earlier = this.byKey.get(key);
    if (earlier && field.value === "") return;
    if (earlier?.value)
      this.source.warn(field.line, `${quote(field.key)} is given on line ${earlier.line} too; this value is used`);
    this.byKey.set(key, field);
  }

  get all(): Field[] {
    return [...this.byKey.values()];
  }

  get unasked(): Field[] {
    return this.all.filter((field) => !this.asked.has(field));
  }

  /** For a block that says the same as another, which is read in its place. */
  pass(): void {
    for (const field of this.all) this.asked.add(field);
  }

  /** What is wrong with a value that is not needed, if anything. */
  complaintOf(field: Field): string | undefined {
    const kind: Kind = this.menu?.get(foldKey(field.key))?.[1] ?? "text";
    const alone = new Fields(this.title, this.line, new Source(this.source.file), [field]);
    alone.source.attempt(() => {
      if (kind === "flag") alone.flag(field.key);
      else if (kind === "word") alone.word(field.key);
      else if (kind === 1) alone.number(field.key);
      else if (typeof kind === "number") alone.numbers(field.key, kind);
      else if (kind !== "text") alone.choice(field.key, kind);
    });
    return alone.source.findings[0]?.diagnostic.message;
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
    const field = this.find(key);
    if (field?.value === "" && fallback)
      this.source.warn(field.line, `${quote(field.key)} is empty; ${fallback} is used`);
    return (field?.value || fallback) ?? this.fail(key, field ? "is empty" : `is missing from ${this.title}`);
  }

  word(key: string): string {
    const text = this.text(key);
    return /\s/.test(text) ? this.fail(key, `takes one word, not ${quote(text)}`) : text;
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
    return numberOf(text.trim()) ?? this.fail(key, whyNotNumber(text) + hint);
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
    const usual = fallback ? "YES" : "NO";
    const text = this.text(key, fallback === undefined ? undefined : usual);
    if (!/^(yes|no|[01](\.0*)?)$/i.test(text)) this.fail(key, `is YES or NO, not ${quote(text)}`);
    return /^[y1]/i.test(text);
  }
}
