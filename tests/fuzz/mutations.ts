import fc from "fast-check";

// Damage of the kinds that editors, scanners, crashes and slips do. A text is held as one character a byte.

const NUMBERS = (
  "0 -0 1 -1 2 3 4 7 8 0.5 1.5 -1.5 1e-12 1e-300 5e-324 1e12 1e300 -1e300 1e308 1e999 65536 2000000000 4294967297 " +
  "9007199254740993 NaN Infinity ***** 1.D-3 0.1+100 1,5 . - 0x10"
).split(" ");
const WORDS = [
  ...["", " ", "\t", "\n", "\r", "\0", '"', "'", "!", ",", ";", "=", ":", "_", "<", ">", "/", "{", "}", "[", "]", "&"],
  ...["\xff", "\xc3\xa9", "\xe2\x88\x92", "__proto__", "constructor", "null", "{x}", "../x", "<!--", "&amp;", "$"],
];
const TOKEN = /[\w.+$-]+/g;
const NUMBER = /-?\d[\d.]*(?:[eE][-+]?\d+)?/g;

const pick = (items, n) => items[n % items.length];

function replaceOne(text, pattern, n, make) {
  const found = [...text.matchAll(pattern)];
  if (found.length === 0) return text;
  const { index, 0: old } = pick(found, n);
  return text.slice(0, index) + make(old, found) + text.slice(index + old.length);
}

function onLines(change) {
  return (text, a, b) => {
    const lines = text.split("\n");
    change(lines, a % lines.length, b % lines.length, b);
    return lines.join("\n");
  };
}

const spliced = (text, at, length, added) => {
  const start = at % (text.length + 1);
  return text.slice(0, start) + added + text.slice(start + length);
};

const oddNumber = (text, a, b) => replaceOne(text, NUMBER, a, () => pick(NUMBERS, b));

const OF_NUMBERS = [
  oddNumber,
  oddNumber,
  oddNumber,
  (text, a, b) => replaceOne(text, NUMBER, a, (old) => String(Number(old) + pick([-1, 1], b))),
  (text, a, b) => replaceOne(text, NUMBER, a, (old) => String(Number(old) * pick([-1, 1e-3, 1e3, 1e6], b))),
  (text, a, b) => replaceOne(text, NUMBER, a, (_, all) => pick(all, b)[0]),
];

const MUTATIONS = [
  ...OF_NUMBERS,
  (text, a, b) => replaceOne(text, TOKEN, a, (_, all) => pick(all, b)[0]),
  (text, a, b) => replaceOne(text, TOKEN, a, () => pick(WORDS, b)),
  (text, a, b) => replaceOne(text, TOKEN, a, (old) => (b % 2 ? old.toLowerCase() : `${old} ${old}`)),
  (text, a, b) => text.replaceAll(pick(text.match(TOKEN) ?? ["x"], a), () => pick([...WORDS, ...NUMBERS], b)),
  onLines((lines, at) => lines.splice(at, 1)),
  onLines((lines, at, _, b) => lines.splice(at, 1 + (b % 12))),
  onLines((lines, at, from) => lines.splice(at, 0, lines[from])),
  onLines((lines, at, from) => lines.splice(at, 0, ...lines.splice(from, 1))),
  onLines((lines, at) => lines.splice(at, 2, lines.slice(at, at + 2).join(" "))),
  (text, a) => text.slice(0, a % (text.length + 1)),
  (text, a, b) => spliced(text, a, 1, String.fromCharCode(b % 256)),
  (text, a, b) => spliced(text, a, b % 9, ""),
  (text, a, b) => spliced(text, a, 0, pick(WORDS, b)),
];

/** A long run of one thing shows up work that grows with the square of the input, and recursion without end. */
function flood(text, a, b) {
  const at = a % (text.length + 1);
  const piece = b % 2 ? pick(WORDS, b >> 1) : text.slice(at, at + 1 + ((b >> 1) % 4));
  return spliced(text, a, 0, piece.repeat(30_000));
}

/** The same `count` damaged copies for the same seed. `samples` are objects with a `text`.
 * One marked `gently` has a single number changed, so that it often gets as far as the solver. */
export function* damaged(samples, seed, count) {
  const number = fc.noBias(fc.nat());
  const plan = fc.tuple(number, fc.noBias(fc.array(fc.tuple(number, number, number), { minLength: 1, maxLength: 3 })));
  for (const [which, steps] of fc.sample(plan, { seed, numRuns: count })) {
    const sample = pick(samples, which);
    let { text } = sample;
    if (sample.gently) text = pick(OF_NUMBERS, steps[0][0])(text, steps[0][1], steps[0][2]);
    else for (const [kind, a, b] of steps) text = (kind % 499 === 0 ? flood : pick(MUTATIONS, kind))(text, a, b);
    yield { sample, text };
  }
}
