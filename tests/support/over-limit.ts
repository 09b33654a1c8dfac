import { folder } from "../fuzz/samples.ts";

/** Inputs past each limit of SAFIR's formats. One with a `size` is padded to it; one that is `solved` goes to `run`. */
export function overLimit() {
  const { inputs, results } = folder();
  const deck = inputs["hollow.IN"];
  const timed = (range) => deck.replace(/^COMEBACK.*/m, "").replace(/^TIME\n.*/m, `TIME\n${range}`);
  const xml = results["solid.XML"];
  const entities = Array.from({ length: 9 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join("\n");
  return [
    ["NNODE 2000000000", "a.IN", deck.replace(/NNODE \d+/, "NNODE 2000000000"), /a.IN:3: NNODE.* the limit is 1000000/],
    ["SOLID 2000000000", "a.IN", deck.replace(/SOLID \d+/, "SOLID 2000000000"), /SOLID.* the limit is 1000000/],
    [
      "a deck that lists too many nodes",
      "a.IN",
      `Title\n\nNNODE 1500000\n${"NODE 1 0 0\n".repeat(1.5e6)}`,
      "the limit is",
    ],
    ["a deck of endless lines", "a.IN", deck + "1\n".repeat(4e6), "more lines than the limit"],
    ["a function of endless lines", "a.fct", "0 1\n".repeat(4e6), "more lines than the limit"],
    ["a step that underflows", "a.IN", timed("5e-324 5e-324"), "shorter than the limit", { solved: true }],
    ["a step of 1e-12 s", "a.IN", timed("1e-12 3600"), "steps of 1e-12 s up to 3600 s are more than", { solved: true }],
    [
      "too many records",
      "a.IN",
      timed("0.001 9000").replace(/^TIMEPRINT\n.*/m, "TIMEPRINT\n0.001 9000"),
      "9000000 records of 8 fibres are more than the limit",
      { solved: true },
    ],
    ["a deck of 60 MB", "a.IN", deck, "larger than the limit of 50 MB", { size: 60e6 }],
    ["a .TEM of 600 MB", "a.TEM", inputs["s.TEM"], "larger than the limit of 500 MB", { size: 600e6 }],
    ["tables of 300 MB", "a.s2k", 'TABLE:  "A"\n   B=1\n', "larger than the limit of 250 MB", { size: 300e6 }],
    ["NFIBERBEAM 2000000000", "a.TEM", inputs["s.TEM"].replace(/(NFIBERBEAM) +\d+/, "$1 2000000000"), "the limit is"],
    ["a result of 2000000000 nodes", "a.XML", xml.replace(/\d+<\/NNODE/, "2000000000</NNODE"), "from 1 to 1000000"],
    [
      "XML entity expansion",
      "a.XML",
      `<!DOCTYPE a [\n<!ENTITY e0 "x">${entities}]>${xml.replace("TEMPERAT ", "&e9;")}`,
      "a.XML:2: this XML defines entities",
    ],
    ["deep XML", "a.XML", xml.replace("<NODES", `${"<a>".repeat(1e6)}<NODES`), "nested deeper than the limit of 100"],
    ["deep JSON", "a.json", `{"a":${"[".repeat(1e6)}`, "nested deeper than the limit of 100"],
  ].map(([what, name, text, message, more]) => ({ what, name, text, message, ...more }));
}
