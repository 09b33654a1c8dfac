import { existsSync, readFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { expect, test } from "vitest";
import { commandPages } from "../../scripts/option-tables.ts";
import { ROOT } from "../support/command.ts";
import { PAGES, proseOf } from "../support/manual.ts";

const linksOf = (page) =>
  [...proseOf(page).matchAll(/\]\(([^)\s]+)\)/g)].map(([, link]) => link).filter((link) => !/^https?:/.test(link));

/** As GitHub makes them. */
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

test("every relative link and anchor resolves", () => {
  const broken = PAGES.flatMap((page) =>
    linksOf(page)
      .filter((link) => {
        const [path, anchor] = link.split("#");
        const target = path ? posix.join(dirname(page), path) : page;
        return !existsSync(join(ROOT, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
      })
      .map((link) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test("the README leads to every page", () => {
  const listed = ["README.md", "docs/reference/commands.md"].flatMap((page) =>
    linksOf(page).map((link) => posix.join(dirname(page), link)),
  );
  expect(PAGES.filter((page) => page !== "README.md" && !listed.includes(page))).toEqual([]);
});

test("the option tables are those of the commands: npm run docs:options", () => {
  const unpadded = (text) => text.replace(/\s+/g, " ").replace(/-{3,}/g, "---");
  for (const { stored, fresh } of commandPages()) expect(unpadded(stored)).toBe(unpadded(fresh));
});

test("each guide opens with its command and a picture", () => {
  for (const page of PAGES.filter((each) => each.includes("/guides/")))
    expect(readFileSync(join(ROOT, page), "utf8")).toMatch(/^# .*\s+```sh[^`]*```\s+(```text[^`]*```\s+)?!\[/);
});
