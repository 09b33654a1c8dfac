/** The first of these files, with the others beside it. Each is text or bytes. */
export function firstOf(files, name = Object.keys(files)[0]) {
  const sibling = (other) => (Object.hasOwn(files, other) ? firstOf(files, other) : undefined);
  return { name, path: name, modified: 0, chunks: () => [Buffer.from(files[name])], sibling };
}
