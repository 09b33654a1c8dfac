// How the keys of a .g4s are spelt.

const OLD_KEYS: ReadonlyMap<string, string> = new Map([
  ["filename of the tem", "tem filename"],
  ["filename of the tsh", "filename"],
  ["node-xlocal", "node1-xlocal"],
]);

/** One spelling for a key, whichever version of GmSAFIR wrote it. */
export function spellingOf(key: string): string {
  if (key === "Fi") return key; // a spring has both FI and Fi
  const plain = key
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(".in file", "input file")
    .replace(/^(node\S*) stiffness\[,fu\]$/, "$1");
  return OLD_KEYS.get(plain) ?? plain;
}

/** The words of a key that only describe it. */
const DESCRIPTION =
  / stiffness.*| \((?:pa|including moisture)\)$|^t(?:em|sh) (?=filename$)|(?<=^(?:point\d|check=lax|rotation angle)).*|(?<=^pr[a-z]{5,8}) print.*/;

/** What tells a key from the others of its block. A key that agrees with GmSAFIR's only in this gets a warning. */
export const foldKey = (key: string): string =>
  spellingOf(key)
    .replace(DESCRIPTION, "")
    .replace(/^mass$/, "specific mass")
    .replace(/^tension strength$/, "tensile strength");
