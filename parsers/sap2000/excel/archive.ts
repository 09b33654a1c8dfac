import { Inflate, strFromU8 } from "fflate";
import type { Source } from "../../text/diagnostics.ts";
import { MOST_IN_TABLES } from "../limits.ts";
import { crc32 } from "./crc32.ts";

// fflate's own unzip trusts the sizes that an archive declares and checks no sums, so a damaged byte could change a
// digit unseen. It still does the inflating.

const [END, END_64_LOCATOR, ENTRY] = [0x06054b50, 0x07064b50, 0x02014b50];
const IN_64_BITS = 0xffffffff;
/** Of packed bytes at a time, which can unpack to a thousand times as many. */
const PIECE = 1 << 15;

interface Entry {
  encrypted: boolean;
  method: number;
  sum: number;
  packed: number;
  size: number;
  offset: number;
}

/** A name may have its blanks and accents escaped as in a URL, in a relationship or in the archive. */
const keyOf = (name: string): string =>
  name
    .replace(/(?:%[\da-f]{2})+/gi, (run) =>
      strFromU8(Uint8Array.from(run.slice(1).split("%"), (byte) => Number.parseInt(byte, 16))),
    )
    .replaceAll("\\", "/")
    .toLowerCase();

/** The zip archive that a workbook is. A part is unpacked only when it is asked for. */
export class Archive {
  private readonly entries = new Map<string, Entry>();
  private unpacked = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly source: Source,
  ) {
    let end = bytes.length - 22;
    while (end >= 0 && this.number(end, 4) !== END) end = end > bytes.length - 70_000 ? end - 1 : -1;
    if (end < 0) this.damaged("its list of parts is missing, so it may be cut short");
    let [count, at] = [this.number(end + 10, 2), this.number(end + 16, 4)];
    if (end >= 20 && this.number(end - 20, 4) === END_64_LOCATOR) {
      const end64 = this.number(end - 12, 8);
      [count, at] = [this.number(end64 + 32, 8), this.number(end64 + 48, 8)];
    }
    if (count > MOST_IN_TABLES.workbookParts)
      source.fail(undefined, `the workbook has more parts than the limit of ${MOST_IN_TABLES.workbookParts}`);
    for (; count > 0; count--) at = this.readEntry(at);
  }

  has(part: string): boolean {
    return this.entries.has(keyOf(part));
  }

  /** Refuses these parts before any is unpacked, if they are too large together. */
  checkSize(parts: readonly string[]): void {
    this.checkGrowth(parts.reduce((sum, part) => sum + (this.entries.get(keyOf(part))?.size ?? 0), this.unpacked));
  }

  /** Refuses to make `size` bytes out of `packed`. */
  checkGrowth(size: number, packed: number = this.bytes.length): void {
    const { unpackedBytes, packingRatio, bytesAtAnyRatio } = MOST_IN_TABLES;
    if (size > unpackedBytes)
      this.source.fail(undefined, `the workbook unpacks to more than ${unpackedBytes / 1e6} MB. Export it as .s2k`);
    if (size > bytesAtAnyRatio && size > packingRatio * packed)
      this.source.fail(
        undefined,
        `the workbook unpacks to more than ${packingRatio} times its size, which no real one does`,
      );
  }

  unpack(part: string): Uint8Array {
    const entry =
      this.entries.get(keyOf(part)) ?? this.source.fail(undefined, `not a whole Excel workbook: it lacks ${part}`);
    this.checkSize([part]);
    this.unpacked += entry.size;
    if (entry.encrypted) this.source.fail(undefined, "the workbook has a password. Save it as a plain .xlsx");
    if (entry.method !== 0 && entry.method !== 8) this.damaged(`${part} is packed in a way that Excel does not use`);
    const start = entry.offset + 30 + this.number(entry.offset + 26, 2) + this.number(entry.offset + 28, 2);
    const packed = this.bytes.subarray(start, start + entry.packed);
    const content = entry.method === 0 ? packed : this.inflate(packed, entry.size, part);
    if (content.length !== entry.size || crc32(content) !== entry.sum) this.damaged(`${part} fails its checksum`);
    return content;
  }

  private inflate(packed: Uint8Array, size: number, part: string): Uint8Array {
    const content = new Uint8Array(size);
    let length = 0;
    const inflate = new Inflate((piece) => {
      if (length + piece.length <= size) content.set(piece, length);
      length += piece.length;
    });
    for (let at = 0; at < packed.length; at += PIECE) {
      try {
        inflate.push(packed.subarray(at, at + PIECE), at + PIECE >= packed.length);
      } catch (error) {
        this.damaged(`${part} cannot be unpacked (${(error as Error).message})`);
      }
      if (length > size) this.damaged(`${part} unpacks to more than the size that it declares`);
      this.checkGrowth(length, at + PIECE);
    }
    return content.subarray(0, length);
  }

  /** Returns where the next entry starts. */
  private readEntry(at: number): number {
    if (this.number(at, 4) !== ENTRY) this.damaged("its list of parts is broken");
    const [nameLength, extraLength, commentLength] = [28, 30, 32].map((place) => this.number(at + place, 2));
    const extras = at + 46 + nameLength;
    // Values that do not fit stand in an extra field of type 1, in the order in which they are asked for below.
    let wide = extras;
    while (wide < extras + extraLength && this.number(wide, 2) !== 1) wide += 4 + this.number(wide + 2, 2);
    wide -= 4;
    const value = (place: number): number => {
      if (this.number(at + place, 4) !== IN_64_BITS) return this.number(at + place, 4);
      wide += 8;
      return this.number(wide, 8);
    };
    this.entries.set(keyOf(strFromU8(this.bytes.subarray(at + 46, extras))), {
      encrypted: this.number(at + 8, 2) % 2 === 1,
      method: this.number(at + 10, 2),
      sum: this.number(at + 16, 4),
      size: value(24),
      packed: value(20),
      offset: value(42),
    });
    return extras + extraLength + commentLength;
  }

  private number(at: number, length: number): number {
    if (at + length > this.bytes.length) this.damaged("it points beyond its own end, so it may be cut short");
    let value = 0;
    for (let byte = length - 1; byte >= 0; byte--) value = 256 * value + this.bytes[at + byte];
    return value;
  }

  private damaged(cause: string): never {
    return this.source.fail(undefined, `damaged workbook: ${cause}`);
  }
}
