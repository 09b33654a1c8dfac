import { InputError } from "../../../parsers/text/diagnostics.ts";

/** Refuses an option, which has no file or line to name. */
export function refuse(message: string): never {
  throw new InputError({ message });
}
