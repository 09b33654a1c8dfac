import { parseNumber } from "../../text/numbers.ts";
import { keywordOf } from "./keywords.ts";
import type { GenerationCommand } from "./schema.ts";

type Value = string | number | readonly (string | number)[];

/** A name as one field: in quotes, as Fortran reads them, when it would otherwise split or pass for something else. */
export function nameField(name: string): string {
  return /[\s,!]|^[{*]|^[-+.\d]+$/.test(name) || keywordOf(name) !== undefined || parseNumber(name) !== undefined
    ? `"${name}"`
    : name;
}

/** Collects the lines of a deck. Numbers are written in the shortest form that reads back the same. */
export class DeckWriter {
  readonly lines: string[] = [];

  constructor(private readonly generators: readonly GenerationCommand[]) {}

  line(...values: Value[]): void {
    this.lines.push(values.flat().join(" "));
  }

  /** A line that is left out when it has no value. */
  optional(keyword: string, value: Value | undefined): void {
    if (value !== undefined) this.line(keyword, value);
  }

  /** One line a record, with the list's generation commands back in their places. */
  records<T>(
    list: GenerationCommand["list"],
    records: readonly T[],
    fields: (record: T) => Value[],
    group?: number,
  ): void {
    const commands = this.generators.filter((command) => command.list === list && command.group === group);
    for (let index = 0; index <= records.length; index++) {
      for (const command of commands) if (command.after === index) this.line(command.keyword, command.fields);
      if (index < records.length) this.line(...fields(records[index]));
    }
  }
}
