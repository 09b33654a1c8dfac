import type { z } from "zod";
import { InputError } from "../../../../parsers/text/diagnostics.ts";
import { type InputFile, readText } from "./files.ts";

function finite(_key: string, value: unknown): unknown {
  if (typeof value === "number" && !Number.isFinite(value)) throw new RangeError("a number overflows");
  return value;
}

/** A JSON file that nobody edits by hand, so that one `message` will do for whatever is wrong with it. */
export function readOwnJson<T>(file: InputFile, schema: z.ZodType<T>, message: string): T {
  const text = readText(file);
  try {
    return schema.parse(JSON.parse(text, finite));
  } catch {
    throw new InputError({ file: file.path, line: 1, message });
  }
}
