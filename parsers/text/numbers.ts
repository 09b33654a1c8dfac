export const PLAIN = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$/;
export const DECIMAL_COMMA = /^[-+]?\d*,\d+(?:[eEdD][-+]?\d+)?$/;
// Fortran also has D exponents, and drops the letter when the exponent needs three digits.
const FORTRAN = /^([-+]?(?:\d+(?:\.\d*)?|\.\d+))(?:[dD]([-+]?\d+)|([-+]\d{3}))$/;

/** Those that a double holds exactly. */
export const POWERS_OF_TEN: readonly number[] = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** A finite number as Fortran writes it, or undefined. */
export function parseNumber(text: string): number | undefined {
  let value: number;
  if (PLAIN.test(text)) {
    value = Number(text);
  } else {
    const match = FORTRAN.exec(text);
    if (!match) return undefined;
    value = Number(`${match[1]}e${match[2] ?? match[3]}`);
  }
  return Number.isFinite(value) ? value + 0 : undefined; // adding 0 turns -0 into 0
}

/** Why `text` is not a number, to follow the name of the value. */
export function whyNotNumber(text: string): string {
  if (/^\*+$/.test(text)) return `is "${text}": the value overflowed its column when the file was written`;
  if (/^\{.*\}$/.test(text)) return `is the template hole ${text}. Fill it with a value first`;
  if (/^[-+]?\d*\.\d+\.\d*$/.test(text)) return `is ${quote(text)}: two numbers touch, or a point is doubled`;
  if (PLAIN.test(text)) return `is ${quote(text)}, which is too large a number`;
  return `must be a number, not ${quote(text)}`;
}

/** A user's text, made safe and short enough for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

/** Where one of Fortran's columns ends with no blank: before a sign or the `0.` of a mantissa, and round stars. */
const TOUCHING = /(?<=[\d.])(?=-\d*\.)|(?<=[eEdD][-+]\d\d)(?=0\.)|(?<=[\d.])(?=\*{3})|(?<=\*{3})(?=[-\d])/;

/** The numbers that one word is made of; the word itself if that is not certain. */
export function splitTouching(word: string): string[] {
  if (word.length > 400 || PLAIN.test(word)) return [word];
  const parts = word.split(TOUCHING);
  return parts.every((part) => parseNumber(part) !== undefined || /^\*+$/.test(part)) ? parts : [word];
}

/** The values on a line of columns, also where they touch. */
export function splitColumns(line: string): string[] {
  return line.trim().split(/\s+/).flatMap(splitTouching);
}
