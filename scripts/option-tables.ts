import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Argv, CommandModule, Options } from "yargs";
import { COMMANDS } from "../cli/commands/all.ts";

// Writes the head of each command's page from the command's own definition, so that the two cannot drift apart.

const GENERATED = /(?<=<!-- options -->)[\s\S]*(?=<!-- \/options -->)/;

/** The arguments and flags that a command declares, with their descriptions. */
function declared({ builder }: CommandModule): [name: string, describe: string][] {
  const rows: [string, string][] = [];
  const add = (name: string, { describe = "" }: Options): void => void rows.push([name, describe]);
  const calls: Record<string, (...args: never[]) => void> = {
    positional: add,
    option: (name: string, option: Options) => add(`--${name}`, option),
    options(options: Record<string, Options>) {
      for (const [name, option] of Object.entries(options)) add(`--${name}`, option);
    },
  };
  const recorder: Argv = new Proxy({} as Argv, {
    get:
      (_, method: string) =>
      (...args: never[]) => {
        calls[method]?.(...args);
        return recorder;
      },
  });
  (builder as (yargs: Argv) => unknown)(recorder);
  return rows;
}

/** Each command's page, by path: as it is, and as it should be. */
export function commandPages(): { path: URL; stored: string; fresh: string }[] {
  return COMMANDS.map((command) => {
    const usage = String(command.command);
    const path = new URL(`../docs/reference/commands/${usage.split(" ")[0]}.md`, import.meta.url);
    const stored = readFileSync(path, "utf8");
    if (!GENERATED.test(stored)) throw new Error(`${fileURLToPath(path)} has no place for its options`);
    const rows = declared(command).map(([name, describe]) => `| \`${name}\` | ${describe} |\n`);
    const head = `\n\n${command.describe}.\n\n\`\`\`\nfireframe ${usage} [options]\n\`\`\`\n\n| Argument | Meaning |\n| --- | --- |\n${rows.join("")}\n`;
    return { path, stored, fresh: stored.replace(GENERATED, () => head) };
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  for (const { path, fresh } of commandPages()) writeFileSync(path, fresh);
