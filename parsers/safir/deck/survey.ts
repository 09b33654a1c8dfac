import { countLines } from "../../text/decode.ts";

/** The elements of one block: each has `width` numbers, those that follow its own on its line. */
export interface SurveyedElements {
  count: number;
  width: number;
  numbers: Int32Array;
  /** Of the first. */
  line: number;
}

export interface Survey {
  /** The deck with its long lists blanked out: far quicker to read, and with the same line numbers. */
  outline: string;
  /** By the keyword of their block. */
  elements: Map<string, SurveyedElements>;
}

const LISTED = /[ \t]*(?:(ELEM)|NODE|BLOCK|SAME|F|FLUX|NODELOAD|DISTRBEAM|TRAP(?:GLO|LOC)BM|M_NODE|M_BEAM)[ \t,]/iy;
const BLOCK = /^\s*(NODOF\w+|NDFSPRING|VOID|BEAMS)\b/i;
/** The nodes of a hexahedron. */
const WIDTH = 8;

/** Takes the whole numbers from `at` to `end` but the first, up to `WIDTH` of them. */
function readNumbers(text: string, at: number, end: number, into: Int32Array, offset: number): void {
  for (let word = -1; at < end && word < WIDTH; word++) {
    while (at < end && text.charCodeAt(at) <= 44 && text[at] !== "!") at++;
    let value = 0;
    for (let code = text.charCodeAt(at); code >= 48 && code <= 57; code = text.charCodeAt(++at))
      value = 10 * value + code - 48;
    while (at < end && text.charCodeAt(at) > 44) at++;
    if (word >= 0) into[offset + word] = value;
  }
}

/**
 * A quick look at a long deck, for telling whether its model is too large before it is read in full, which takes
 * forty times its size. It checks nothing.
 */
export function surveyDeck(text: string): Survey {
  const elements = new Map<string, SurveyedElements>();
  const kept: string[] = [];
  const numbers = new Int32Array(WIDTH * (countLines(text) + 1));
  let [block, blanks, total] = ["", 0, 0];
  for (let at = 0, line = 1; at < text.length; line++) {
    const found = text.indexOf("\n", at);
    const end = found < 0 ? text.length : found;
    LISTED.lastIndex = at;
    const listed = LISTED.exec(text);
    if (listed) blanks++;
    else {
      kept.push("\n".repeat(blanks) + text.slice(at, end));
      blanks = 0;
      block = BLOCK.exec(text.slice(at, end))?.[1].toUpperCase() ?? block;
    }
    if (listed?.[1] && block.startsWith("NODOF")) {
      let family = elements.get(block);
      if (!family) {
        family = { count: 0, width: WIDTH, numbers: numbers.subarray(WIDTH * total), line };
        elements.set(block, family);
      }
      family.count++;
      readNumbers(text, LISTED.lastIndex, end, numbers, WIDTH * total++);
    }
    at = end + 1;
  }
  return { outline: kept.join("\n"), elements };
}
