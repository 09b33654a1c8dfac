import { analyse } from "chardet";

// Which old code page a text is in. A deck has a title and a few names, far less than chardet's statistics need, so
// a page must first give words of the right shape. chardet then chooses among those that do.

interface CodePage {
  label: string;
  /** As chardet calls it. */
  alias: string;
  /** The share of the letters beyond ASCII that are everyday ones in this page. */
  fit(bytes: Uint8Array, text: string): number;
}

/** Words of one alphabet, in lower case, capitalised or in capitals. Only an abbreviation has no vowel. */
function alphabet(script: string, vowels: RegExp): CodePage["fit"] {
  const shaped = new RegExp(`^(?=\\p{Script=${script}}+$)(?:\\p{Lu}?\\p{Ll}*|\\p{Lu}+)$`, "u");
  return (_, text) => {
    const words = text.replace(/[«»№°–—…“”’]/g, " ").match(/[a-z]*(?:[^\0-\x7f][a-z]*)+/gi) ?? [];
    const sound = words.filter((word) => shaped.test(word) && (word.length <= 3 || vowels.test(word)));
    return sound.join("").length / words.join("").length;
  };
}

/** Characters of two bytes, of which the everyday ones have these first bytes, and a second from `leastTrail` up. */
function pairs(leads: readonly [from: number, to: number][], leastTrail: number): CodePage["fit"] {
  return (bytes) => {
    let [all, everyday] = [0, 0];
    for (let at = 0; at < bytes.length; at++) {
      if (bytes[at] < 0x80) continue;
      const lead = bytes[at++];
      all++;
      if (bytes[at] >= leastTrail && leads.some(([from, to]) => lead >= from && lead <= to)) everyday++;
    }
    return everyday / all;
  };
}

/** Any Korean text is also valid Chinese, and some Chinese the reverse; but Korean is mostly made of a few syllables, and has blanks between its words. */
const SYLLABLES =
  /[가각간강개거건게결계고곡골공과관교구국그근기길나내는니다단대더데도동되두둥드들등라래량력로료를리마면명모목무물미및바반방배법벽보복본부분붕브비사상서석선설성소수스슬시식신실아안압야어에여역연열온와요용우원위유으은을음의이인일임자작장재적전절점접정제조좌주준중지진차창철체축치콘크태터트파판표프피하한합해험형화]/g;
const hangul = pairs(
  [
    [0xa1, 0xa1],
    [0xb0, 0xc8],
  ],
  0xa1,
);
const cyrillic = alphabet("Cyrillic", /[аеёиоуыэюяіїєъ]/i);

/** The likelier first. */
const PAGES: readonly CodePage[] = [
  { label: "windows-1251", alias: "windows-1251", fit: cyrillic },
  {
    label: "euc-kr",
    alias: "EUC-KR",
    fit(bytes, text) {
      const isUsual = 2 * (text.match(SYLLABLES)?.length ?? 0) > (text.match(/[^\0-\x7f]/g)?.length ?? 0);
      const isSpaced = /[가-힣]{2} [가-힣]{2}/.test(text) && hangul(bytes, text) === 1;
      return isUsual || isSpaced ? hangul(bytes, text) : 0;
    },
  },
  {
    label: "gbk",
    alias: "GB18030",
    fit: pairs(
      [
        [0xa1, 0xa3],
        [0xb0, 0xd7],
      ],
      0xa1,
    ),
  },
  {
    label: "shift_jis",
    alias: "Shift_JIS",
    fit: pairs(
      [
        [0x81, 0x83],
        [0x88, 0x98],
      ],
      0x40,
    ),
  },
  {
    label: "euc-jp",
    alias: "EUC-JP",
    fit: (bytes, text) =>
      /[ぁ-ヺ]{2}/.test(text)
        ? pairs(
            [
              [0xa1, 0xa5],
              [0xb0, 0xcf],
            ],
            0xa1,
          )(bytes, text)
        : 0,
  },
  {
    label: "big5",
    alias: "Big5",
    fit: pairs(
      [
        [0xa1, 0xa1],
        [0xa4, 0xc6],
      ],
      0x40,
    ),
  },
  { label: "ibm866", alias: "IBM866", fit: cyrillic },
  { label: "windows-1253", alias: "windows-1253", fit: alphabet("Greek", /[αεηιουωάέήίόύώ]/i) },
];

const LEAST_FIT = 0.75;
/** Of 100. Below this, chardet is guessing. */
const CONFIDENT = 50;

/** The code page of these lines, if one fits. */
export function codePageOf(bytes: Uint8Array): string | undefined {
  if (bytes.some((byte) => byte < 9 || (byte > 13 && byte < 27))) return undefined; // no text at all
  const fitting = PAGES.map((page) => {
    const text = new TextDecoder(page.label).decode(bytes);
    return { ...page, share: /[\ufffd\ue000-\uf8ff]/.test(text) ? 0 : page.fit(bytes, text) };
  }).filter(({ share }) => share >= LEAST_FIT);
  const matches = fitting.length > 1 ? analyse(bytes).filter(({ confidence }) => confidence >= CONFIDENT) : [];
  const score = ({ alias, share }: (typeof fitting)[number]): number =>
    share + (matches.find(({ name }) => name === alias)?.confidence ?? 0) / 1000;
  return fitting.sort((a, b) => score(b) - score(a))[0]?.label;
}

const WESTERN = "windows-1252";
const SINGLE_BYTE = [1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258, 874].map((page) => `windows-${page}`);
const ALL = [...new Set([WESTERN, ...SINGLE_BYTE, ...PAGES.map(({ label }) => label)])];
const encodings = new Map<string, Map<string, number[]>>();

/** Unless it streams, Node 20 takes Windows-1252 for Latin-1. */
const decoded = (label: string, bytes: readonly number[]): string =>
  new TextDecoder(label).decode(Uint8Array.from(bytes), { stream: true });

/** The bytes of each character of a page. */
function encodingOf(label: string): Map<string, number[]> {
  let table = encodings.get(label);
  if (!table) {
    const singles = Array.from({ length: 256 }, (_, byte) => [byte]);
    const doubles = /^(windows|ibm)/.test(label)
      ? []
      : singles.slice(0x81).flatMap(([lead]) => singles.slice(0x40).map(([trail]) => [lead, trail]));
    const codes = [...doubles, ...singles.slice(doubles.length > 0 ? 0x20 : 0x0b, doubles.length > 0 ? 0x80 : 256)];
    const letters = decoded(
      label,
      codes.flatMap((code) => [...code, 10]),
    ).split("\n");
    table = new Map(codes.map((code, at) => [letters[at], code]));
    encodings.set(label, table);
  }
  return table;
}

/** A file's name, and then what it is in each other code page, if it was read in the wrong one. The folder shows which is meant. */
export function* spellingsOf(name: string): Generator<string> {
  yield name;
  if (!/[\u0080-\uffff]/.test(name)) return;
  const seen = new Set([name]);
  for (const readAs of [WESTERN, ...PAGES.map(({ label }) => label)]) {
    const codes = Array.from(name, (letter) => encodingOf(readAs).get(letter));
    if (codes.includes(undefined)) continue;
    for (const label of ALL) {
      const spelling = decoded(label, codes.flat() as number[]);
      if (!seen.has(spelling)) yield spelling;
      seen.add(spelling);
    }
  }
}
