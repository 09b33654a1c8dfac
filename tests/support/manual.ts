import assert from "node:assert";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { MAIN, ROOT } from "./command.ts";

export const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name.replaceAll("\\", "/")}`),
];

const textOf = (page) => readFileSync(join(ROOT, page), "utf8").replaceAll("\r\n", "\n");

const FENCE = /(?:^<!-- exit (\d) -->\n+)?^( *)```(\w*)\n([\s\S]*?)^\2```$/gm;

export const proseOf = (page) => textOf(page).replace(FENCE, "");

/** A page's fenced blocks. `<!-- exit 1 -->` before one gives the status of its commands. */
export const blocksOf = (page) =>
  [...textOf(page).matchAll(FENCE)].map(([, status = 0, , language, text]) => ({
    language,
    text,
    status: Number(status),
  }));

export const commandsOf = ({ text }) =>
  text
    .split(/\n| && /)
    .map((line) => line.trim())
    .filter(Boolean);

/** The arguments of a fireframe command, which must mean the same to cmd.exe, PowerShell and a Unix shell. */
export function wordsOf(line) {
  const [, rest] = /^(?:fireframe|node dist\/cli\/main\.js) (.*)$/.exec(line) ?? [];
  assert(rest, `neither a fireframe command nor listed as skipped: ${line}`);
  assert.doesNotMatch(rest.replace(/"[^"$%`!\\]*"/g, ""), /[^\w ./:=@-]| @/, `special to some shell: ${line}`);
  return rest.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ""));
}

/** What a user has: the examples without results, and the package installed. */
export function userFolder(onFinished) {
  const folder = mkdtempSync(join(tmpdir(), "fire frame é-"));
  onFinished(() => rmSync(folder, { recursive: true }));
  cpSync(join(ROOT, "fixtures"), join(folder, "fixtures"), {
    recursive: true,
    filter: (path) => !/^(results|fixed|.*-sweep)$/.test(basename(path)),
  });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/fireframe"), "junction");
  return folder;
}

export async function node(cwd, words) {
  const child = spawn(process.execPath, words, { cwd });
  const printed = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"])
    child[name].setEncoding("utf8").on("data", (text) => (printed[name] += text));
  const [status] = await once(child, "close");
  return { status, ...printed };
}

/** Starts `view` without a browser, fetches its page, and stops it. */
async function view(cwd, words) {
  const child = spawn(process.execPath, [MAIN, ...words, "--no-open"], { cwd });
  const closed = once(child, "close");
  let stderr = "";
  child.stderr.on("data", (text) => (stderr += text));
  try {
    const [first] = await Promise.race([once(child.stdout, "data"), closed]);
    if (!Buffer.isBuffer(first)) return { status: first, stdout: "", stderr };
    const url = String(first).trim();
    assert.match(url, /^http:\/\/127\.0\.0\.1:\d+\/$/);
    assert.match(await (await fetch(url)).text(), /<title>fireframe/);
    return { status: 0, stdout: `${url}\n`, stderr };
  } finally {
    child.kill();
    await closed;
  }
}

export function fireframe(cwd, line) {
  const words = wordsOf(line);
  return words[0] === "view" ? view(cwd, words) : node(cwd, [MAIN, ...words]);
}

/** The first quoted line that was not printed, in that order. `...` stands for any text, and blanks do not count. */
export function firstMisquoted(quoted, printed) {
  const tidy = (text) => text.split("\n").map((line) => line.trim().replace(/ +/g, " ").replaceAll("\\", "/"));
  const lines = tidy(printed);
  let from = 0;
  return tidy(quoted)
    .filter((line) => line && line !== "...")
    .find((line) => {
      const parts = line.split("...").map((part) => part.replace(/[.*+?^${}()|[\]]/g, "\\$&"));
      const pattern = new RegExp(`^${parts.join(".*")}$`);
      from = lines.findIndex((each, at) => at >= from && pattern.test(each)) + 1;
      return from === 0;
    });
}
