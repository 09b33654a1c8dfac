import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readDeck } from "../../parsers/safir/deck/read.ts";
import { readFibreSection } from "../../parsers/safir/fibres/read.ts";
import { readTimeTable } from "../../parsers/safir/time-function.ts";
import { readUserTable } from "../../parsers/safir/user-material.ts";
import { readResult } from "../../parsers/safir/xml/read.ts";
import { decodeChunks, decodeText } from "../../parsers/text/decode.ts";
import { Source } from "../../parsers/text/diagnostics.ts";
import { folder } from "../fuzz/samples.ts";

const { inputs, results } = folder();
const bytes = (text) => Buffer.from(text, "latin1");

function readWith(reader, content) {
  const source = new Source("in");
  const document = reader(decodeText(Buffer.from(content), source), source);
  source.throwIfErrors();
  return { document, warnings: source.warnings.map(({ line, message }) => `${line}: ${message}`) };
}
const asText = (text) => text;
const asResult = (text, source) => readResult([text], source);

describe("decoding", () => {
  test.each([
    ["Windows-1252, with its dashes and quotes", bytes("d\x92\xe9t\xe9 \x96 20 \xb0C \x80"), "d’été – 20 °C €"],
    ["one such letter in UTF-8", bytes("\xe9 \xc3\xbc \xe2\x82\xac"), "é ü €"],
    ["a declared code page", bytes('<?xml version="1.0" encoding="cp1251"?>\xe1\xe0\xeb\xea\xe0'), /\?>балка$/],
    ["UTF-16 without a mark", Buffer.from("Балка\r\nNNODE 12\r\n", "utf16le"), "Балка\nNNODE 12\n"],
    ["big-endian UTF-16", Buffer.from("\ufeffé 1", "utf16le").swap16(), "é 1"],
    ["two files with marks, joined", Buffer.from("\ufeffa\n\ufeffb"), "a\nb"],
    ["every line end", bytes("a\r\nb\rc\r\r\nd\r\re\n"), "a\nb\nc\nd\n\ne\n"],
    ["padding after a crash", bytes(`a 1\n${"\0".repeat(5000)}`), "a 1\n"],
    ["a pasted PDF", Buffer.from("\u22121\u00a0\u20132.5E\u20133\u2009EN 1993\u20131"), "-1 -2.5E-3 EN 1993\u20131"],
  ])("%s", (_, content, expected) => {
    const { document, warnings } = readWith(asText, content);
    expect([document, warnings]).toEqual([expected.test ? expect.stringMatching(expected) : expected, []]);
  });

  test.each([
    ["Стойка К1", "d1f2eee9eae020ca31"],
    ["ригель", "e0a8a3a5abec"],
    ["钢框架抗火", "b8d6bff2bcdcbfb9bbf0"],
    ["鋼結構耐火", "bffbb5b2ba63ad40a4f5"],
    ["耐火被覆の表", "91cf89ce94ed95a282cc955c"],
    ["강재 보 단면", "b0adc0e720bab820b4dcb8e9"],
  ])("%s is read from its code page, undeclared", (title, hex) => {
    const content = Buffer.concat([Buffer.from(hex, "hex"), bytes("\r\n\r\nNNODE 4\r\n")]);
    expect(readWith(asText, content)).toEqual({ document: `${title}\n\nNNODE 4\n`, warnings: [] });
  });

  test("a code page that cannot be told gets a warning at its line", () =>
    expect(readWith(asText, bytes("a\r\nb\r\n\xa4\xd2\xb9 \xe0\xcb\xc5\xe7\xa1")).warnings).toEqual([
      expect.stringMatching(/^3: this line is not UTF-8, and its code page cannot be told/),
    ]));

  test("that warning comes with the errors that it may explain", () => {
    const deck = bytes(inputs["plane.IN"].replace("FLOAD", "\xe0\xcb\xc5\xe7\xa1").replace("NMAT 1", "NMAT 2"));
    expect(() => readWith(readDeck, deck)).toThrow(/NMAT declares 2.*\n.*code page cannot be told/);
  });

  test("it makes no difference where the chunks end", () => {
    const word = fc.constantFrom("a", " ", "\r\n", "\r", "\n", "é", "€", "👩", "1E\u20133", " \u20131", "x".repeat(30));
    const text = fc.array(word, { maxLength: 200, size: "max" }).map((words) => `Title${words.join("")}`);
    fc.assert(
      fc.property(text, fc.integer({ min: 4, max: 90 }), fc.constantFrom("utf8", "utf16le"), (text, size, encoding) => {
        const all = Buffer.from(`\ufeff${text}`, encoding);
        const chunks = Array.from({ length: all.length / size + 1 }, (_, at) =>
          all.subarray(at * size, (at + 1) * size),
        );
        expect([...decodeChunks(chunks)].join("")).toBe(decodeText(Buffer.from(text)));
      }),
      { seed: 9, numRuns: 500 },
    );
  });
});

describe("a deck", () => {
  const deck = inputs["plane.IN"];
  const LOAD = "NODELOAD 2 -1000 -100 0";
  const body = (change) => deck.replace(/NNODE[\s\S]*/, change);

  test.each([
    ["tabs", body((text) => text.replaceAll(" ", "\t"))],
    ["commas", body((text) => text.replace(/(?<=\S) +/g, ","))],
    ["commas after the keyword's blank", body((text) => text.replace(/(?<=[\d.]) +/g, ","))],
    ["blank lines", body((text) => text.replaceAll("\n", "\n \n"))],
    ["small letters", body((text) => text.toLowerCase().replace("s.tem", "s.TEM"))],
    ["Fortran's numbers", deck.replace(LOAD, "NODELOAD 2 -1.D3 -0.1+003 0.")],
    ["exponents without a letter", deck.replace(LOAD, "NODELOAD 2 -1.0+3 -1000.-1 0")],
    ["columns that touch", deck.replace(LOAD, "NODELOAD 2-0.1000E+04-0.1000E+030.0000E+00")],
  ])("with %s is the same deck", (_, text) => {
    expect(text).not.toBe(deck);
    expect(readWith(readDeck, text)).toEqual(readWith(readDeck, deck));
  });

  test.each([
    ["2 -1,000.0 -100 0", '"-1,000.0" looks like one number'],
    ["2 0 -1 000 0", '"-1 000" looks like one number'],
    ["2 -1000,5 -100 0", "looks like a decimal comma"],
    ["2,,-100,0,0", "a value is left out between two commas"],
    ["2 -1000******** 0", "overflowed its column"],
    ["2 1000.0100.0 0 0", "two numbers touch"],
    ["2 1e999 0 0", "too large a number"],
  ])("with NODELOAD %s is refused", (values, cause) => {
    const line = deck.split("\n").indexOf(LOAD) + 1;
    expect(() => readWith(readDeck, deck.replace(LOAD, `NODELOAD ${values}`))).toThrow(
      new RegExp(`^in:${line}: .*${cause}`),
    );
  });
});

describe("a table of numbers", () => {
  test.each([
    "0\t20\n60.5\t1020.25",
    "0,20\n60.5,1020.25,\n,,\n",
    "0, 20\n60.5 , 1020.25",
    "0;20;\n60,5;1020,25\n;;",
    "0 20\n60,500 1020,25",
    "0;20\n60,500;102025E-2",
    '"0","20"\n"60,5","1020,25"',
    "! s, C\n0.D0 .2E2\n\n6.05d1 0.102025+004 ! the end",
  ])("%j", (text) => {
    const points = [
      [0, 20],
      [60.5, 1020.25],
    ];
    expect(readWith(readTimeTable, text)).toEqual({ document: { points }, warnings: [] });
    expect(readWith(readUserTable, text).document).toEqual(points);
  });

  test.each([
    ["0 20\n60 1,020", '2: "1,020" could mean 1.02 or 1020'],
    ["0 20,5\n60 1.020", '2: "1.020" could mean 1.02 or 1020'],
    ["0 20\n60 1,020.5", '2: "1,020.5" has a mark between its thousands'],
    ["0;20\n60;1.020,5", "has a mark between its thousands"],
    ["0 20\n60 1\u00a0020", "Write nothing between thousands"],
    ["min,C\n0,20", '1: "min C" is a heading'],
  ])("%j is refused", (text, message) => expect(() => readWith(readTimeTable, text)).toThrow(message));
});

describe("a result", () => {
  const tem = inputs["s.TEM"];

  test("with commas is the same section; one with decimal commas, or stars, is refused", () => {
    expect(readWith(readFibreSection, tem.replace(/(?<=\d) +(?=[-\d])/g, ","))).toEqual(
      readWith(readFibreSection, tem),
    );
    expect(() => readWith(readFibreSection, tem.replace("100.0", "100,0"))).toThrow("has a decimal comma");
    expect(() => readWith(readFibreSection, tem.replace("  100.0", "*******"))).toThrow("overflowed its column");
  });

  test.each([
    ["a .TEM", tem, readFibreSection, "records"],
    ["an .XML", results["solid.XML"], asResult, "steps"],
  ])("%s that is cut anywhere in its last step gives the steps before, and says so", (_, text, reader, key) => {
    const whole = readWith(reader, text).document[key];
    for (let end = text.lastIndexOf("TIME") + 1; end < text.trimEnd().length; end++) {
      const { document, warnings } = readWith(reader, `${text.slice(0, end)}${"\0".repeat(end % 3)}`);
      expect(document[key], text.slice(end - 30, end)).toEqual(whole.slice(0, Math.max(1, document[key].length)));
      expect(warnings, text.slice(end - 30, end)).not.toEqual([]);
    }
  });
});
