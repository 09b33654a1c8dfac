import type { Argv } from "yargs";

/**
 * Ends a command's help with examples, by what each shows. Their files are the ones that come with fireframe.
 * Nothing is wrapped: yargs would break a line in the middle of a word, and it could not be pasted.
 */
export function withExamples<T>(yargs: Argv<T>, examples: Readonly<Record<string, string>>): Argv<T> {
  const lines = Object.entries(examples).map(([purpose, words]) => `  ${purpose}:\n    $0 ${words}`);
  return yargs.wrap(null).epilogue(`Examples:\n${lines.join("\n")}`);
}
