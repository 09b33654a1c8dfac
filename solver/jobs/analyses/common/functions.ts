import { readTimeTable } from "../../../../parsers/safir/time-function.ts";
import { type Place, Source } from "../../../../parsers/text/diagnostics.ts";
import { NAMED_FUNCTIONS } from "../../../fire/named-functions.ts";
import { type TimeFunction, tabulated } from "../../../time/function.ts";
import {
  ABSENT,
  type InputFile,
  namedFile,
  readText,
  TABLE_ENDINGS,
  unknownFunction,
  warnOfShortName,
} from "../../documents/index.ts";

/** The time functions of one deck: built in, or read once from files beside it. */
export class Functions {
  private readonly tables = new Map<string, { function: TimeFunction; first: number; last: number; place: Place }>();

  constructor(
    private readonly file: InputFile,
    private readonly source: Source,
  ) {}

  get(name: string, place: Place): TimeFunction {
    const named = NAMED_FUNCTIONS.get(name.toUpperCase());
    if (named) {
      if (named.caveat) this.source.warn(place, `${name} ${named.caveat}`, { severity: "note" });
      return named.function;
    }
    let table = this.tables.get(name);
    if (!table) {
      const file =
        namedFile(this.file, name, TABLE_ENDINGS) ??
        this.source.fail(place, unknownFunction(name), name.includes(".") ? ABSENT : {});
      warnOfShortName(name, file.name, place, this.source);
      const own = new Source(file.path);
      const { points } = readTimeTable(readText(file), own);
      this.source.warnings.push(...own.warnings);
      table = { function: tabulated(points), first: points[0][0], last: points[points.length - 1][0], place };
      this.tables.set(name, table);
    }
    return table.function;
  }

  /** As `get`, but an error stays in the source for the caller to throw with the rest. */
  getOrNote(name: string, place: Place): TimeFunction {
    return this.source.attempt(() => this.get(name, place)) ?? this.get("F0", place);
  }

  /** After a run: says which tables did not cover it. */
  warnOfGaps(endTime: number): void {
    for (const [name, { first, last, place }] of this.tables) {
      if (first > 0) this.source.warn(place, `${name} starts at ${first} s; its first value is used before that`);
      if (last < endTime)
        this.source.warn(
          place,
          `${name} ends at ${last} s; its last value is held until ${Number(endTime.toFixed(3))} s`,
        );
    }
  }
}
