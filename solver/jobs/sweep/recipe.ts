import { refuse } from "../../../parsers/text/diagnostics.ts";
import { didYouMean } from "../../../parsers/text/suggest.ts";
import { stemOf } from "../documents/index.ts";
import { SECTION_OPTIONS, type SectionOptions } from "../model/index.ts";

/** A section that is meshed anew for each row. */
export interface Recipe {
  stem: string;
  profile: string;
  options: SectionOptions;
}

/** From "NAME=PROFILE --option value ...", with the options of the `section` command. */
export function parseRecipe(text: string): Recipe {
  const fail = (message: string): never => refuse(`--section "${text}": ${message}`);
  const [head, ...flags] = text.trim().split(/(?<!\s)\s+--/);
  const [, name, profile] =
    /^([^=\s]+)\s*=\s*(\S+)$/.exec(head) ?? fail("it is written like beam=IPE400 --protect contour:{t}mm");
  const options: Record<string, string | string[] | true> = {};
  for (const flag of flags) {
    const [, key, value] = /^([^\s=]*)[\s=]*(.*)$/s.exec(flag) as string[];
    const keys = Object.keys(SECTION_OPTIONS);
    if (!keys.includes(key)) fail(`a section has no option --${key}.${didYouMean(key, keys)}`);
    const { type } = SECTION_OPTIONS[key as keyof SectionOptions];
    if ((type === "flag") !== (value === "")) fail(`--${key} takes ${type === "flag" ? "no" : "a"} value`);
    if (type !== "list" && key in options) fail(`--${key} is given more than once`);
    options[key] = type === "list" ? [...((options[key] as string[] | undefined) ?? []), value] : value || true;
  }
  return { stem: stemOf(name), profile, options };
}
