import type { Source } from "../../text/diagnostics.ts";
import { MOST } from "../../text/limits.ts";
import { parseNumber, quote, splitColumns, whyNotNumber } from "../../text/numbers.ts";
import type { Fibre, FibreSection, TemperatureRecord, TorsionBlock } from "./schema.ts";

export const FIBRE_COUNT_LINE = /^[ \t]*NFIBERBEAM\b/im;
const STATES = ["HOT", "COLD", "HASEMI", "LOCAFI", "CFD"] as const;
/** The time in seconds may be followed by its unit, and again in minutes. */
const TIME_HEADING = /^TIME\s*=\s*(\S*[^\s,]),?(?:\s+S(?:E\w*)?\b.*)?$/i;

/** The lines that carry something: blank lines and rules are passed over. */
class Lines {
  /** The number of the line last taken. */
  line: number;

  constructor(
    private readonly lines: readonly string[],
    private index: number,
    readonly source: Source,
  ) {
    this.line = index;
  }

  peek(): string | undefined {
    while (this.index < this.lines.length && /^=*$/.test(this.lines[this.index].trim())) this.index++;
    return this.lines[this.index]?.trim();
  }

  take(what: string): string {
    const text = this.peek() ?? this.fail(`the file ends where ${what} is expected. Is it cut short?`);
    this.line = ++this.index;
    return text;
  }

  takeIf(pattern: RegExp): RegExpExecArray | null {
    const match = pattern.exec(this.peek() ?? "");
    if (match) this.take("");
    return match;
  }

  expect(pattern: RegExp, what: string): RegExpExecArray {
    return this.takeIf(pattern) ?? this.fail(`expected ${what}, but found ${quote(this.take(what))}`);
  }

  number(text: string, what: string): number {
    return parseNumber(text) ?? this.fail(`${what} ${whyNotNumber(text)}`);
  }

  numbers(text: string, count: number, what: string): number[] {
    let fields = splitColumns(text);
    if (text.includes(",")) {
      const separated = splitColumns(text.replaceAll(",", " "));
      if (separated.length === count) fields = separated;
      else if (fields.length === count)
        this.fail(`${quote(text)} has a decimal comma, which SAFIR does not read. Write points`);
    }
    if (fields.length !== count) this.fail(`expected ${count} values for ${what}, but found ${quote(text)}`);
    return fields.map((field) => this.number(field, `a value of ${what}`));
  }

  row(count: number, what: string): number[] {
    return this.numbers(this.take(what), count, what);
  }

  fail(message: string): never {
    return this.source.fail(this.line, message);
  }
}

function readPoint(lines: Lines, keyword: string): [number, number] {
  const [y, z] = lines.numbers(lines.expect(new RegExp(`^${keyword}(.*)`, "i"), keyword)[1], 2, keyword);
  return [y, z];
}

function readFibre(lines: Lines, number: number): Fibre {
  const [y, z, area, material, residualStress] = lines.row(5, `fibre ${number}`);
  if (Math.max(Math.abs(y), Math.abs(z), area) > MOST.size)
    lines.fail(`fibre ${number} has a coordinate or an area past the limit of ${MOST.size}`);
  if (area < 0) lines.fail(`fibre ${number} has an area of ${area}; it cannot be negative`);
  if (!Number.isInteger(material) || material < 1)
    lines.fail(`fibre ${number} has ${material} for its material number`);
  return lines.source.mark({ y, z, area, material, residualStress }, lines.line);
}

function readTorsion(lines: Lines, count: number): TorsionBlock | undefined {
  const heading = lines.takeIf(TIME_HEADING); // a .TOR has one before its block
  if (!(heading ? lines.expect(/^w$/i, '"w" after the heading, or HOT before it') : lines.takeIf(/^w$/i)))
    return undefined;
  const warping = Array.from(
    { length: count },
    (_, index) => lines.row(3, `the warping of fibre ${index + 1}`) as [number, number, number],
  );
  lines.takeIf(/^(?!GJ)[^-+.\d]/i);
  const text = lines.expect(/^GJ\s*=\s*(\S+)(?:\s+N\.?m\S*)?$/i, '"GJ=" and one number')[1];
  const GJ = lines.number(text.replace(",", "."), "GJ");
  if (GJ < 0) lines.fail("GJ cannot be negative");
  if (text.includes(","))
    lines.source.warn(lines.line, `GJ is written "${text}" and read as ${GJ}; SAFIR may stop at the comma`);
  return lines.source.mark({ warping, GJ }, lines.line);
}

function readRecords(lines: Lines, count: number): TemperatureRecord[] {
  const records: TemperatureRecord[] = [];
  while (lines.peek() !== undefined) {
    const time = lines.number(lines.expect(TIME_HEADING, '"TIME=" and a time in seconds')[1], "the time");
    const before = records.at(-1)?.time ?? 0;
    if (time < before) lines.fail(`time ${time} comes after time ${before}: times must not decrease`);
    const temperatures: number[] = [];
    while (temperatures.length < count && lines.peek() !== undefined) {
      const [fibre, celsius] = lines.row(2, "a fibre's temperature");
      if (fibre !== temperatures.length + 1)
        lines.fail(`expected fibre ${temperatures.length + 1}, but found fibre ${fibre}`);
      temperatures.push(celsius);
    }
    if (temperatures.length === count) records.push({ time, temperatures });
    else
      lines.source.warn(lines.line, `the file breaks off in the record for ${time} s; it is read up to ${before} s`, {
        topic: "cut-short",
      });
  }
  return records;
}

/** Reads a .TEM, .TOR or .T0R file. */
export function readFibreSection(text: string, source: Source): FibreSection {
  const all = text.split("\n");
  const start = all.findIndex((line) => FIBRE_COUNT_LINE.test(line));
  if (start < 0) source.fail(1, "this is not a .TEM or .TOR file: it has no NFIBERBEAM line");
  // A last line without its line end may have lost digits: keep it only if it looks whole.
  const last = all[all.length - 1];
  if (/^\s*(\d+(\s+-?\d*\.?)?|T[IME= ]*[\d.]*)\s*$/.test(last) && /\d\.\d|^\s*$|=/.test(all[all.length - 2] ?? "")) {
    source.warn(all.length, "the last line is cut short and is left out", { topic: "cut-short" });
    all.pop();
  }
  const titles = all.slice(0, start).flatMap((line) => line.trimEnd() || []);
  const lines = new Lines(all, start, source);
  const count = Number(lines.expect(/^NFIBERBEAM[\s,]*([1-9]\d*)$/i, "NFIBERBEAM and the number of fibres")[1]);
  if (count > MOST.records) lines.fail(`NFIBERBEAM declares ${count} fibres, and the limit is ${MOST.records}`);
  if (count > all.length) lines.fail(`NFIBERBEAM declares ${count} fibres, but the file has only ${all.length} lines`);
  lines.expect(/^FIBERS$/i, "FIBERS");
  const nodeLine = readPoint(lines, "NODELINE");
  const torsionCentre = readPoint(lines, "YC_ZC");
  const fibres = Array.from({ length: count }, (_, index) => readFibre(lines, index + 1));
  const torsion = readTorsion(lines, count);
  const word = lines.expect(new RegExp(`^(${STATES.join("|")})$`, "i"), "HOT or COLD")[1];
  source.mark("state", lines.line);
  const state = word.toUpperCase() as FibreSection["state"];
  return {
    ...(titles.length > 0 && { titles }),
    nodeLine,
    torsionCentre,
    fibres,
    ...(torsion && { torsion }),
    state,
    records: readRecords(lines, count),
  };
}
