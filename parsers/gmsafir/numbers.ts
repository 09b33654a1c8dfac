import { parseNumber } from "../text/numbers.ts";

/** No Fortran program writes a .g4s or a .msh, so "1.5-100" is a slip there, and not an exponent that lost its letter. */
export const numberOf = (word: string): number | undefined => (/[\d.][-+]/.test(word) ? undefined : parseNumber(word));
