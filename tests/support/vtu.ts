/** The values of an array of doubles in a .vtu, as text or in VTK's inline binary form. Undefined if there is none. */
export function arrayOf(text, name) {
  const [, format, content] = new RegExp(`Name="${name}".*format="(\\w+)">\n(.*)`).exec(text) ?? [];
  if (format !== "binary") return content?.split(" ").map(Number);
  const bytes = Buffer.from(content, "base64");
  return Array.from({ length: bytes.readUInt32LE(0) / 8 }, (_, at) => bytes.readDoubleLE(4 + 8 * at));
}
