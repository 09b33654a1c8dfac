import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { MAIN, ROOT } from "../support/command.ts";
import { fireframe, node, userFolder } from "../support/manual.ts";

const { stdout: usage } = await node(ROOT, [MAIN, "--help"]);
const COMMANDS = [...usage.matchAll(/^ {2}fireframe (\w+)/gm)].map(([, name]) => name);

/** These name files without their folder. One example of each is run, in the folder that has its files. */
const IN_FOLDER = {
  run: { folder: "fixtures/sap2000", example: "fireframe run model.s2k" },
  sweep: { folder: "fixtures/study", example: "fireframe sweep column.IN loads.csv" },
};
/** verify.test.ts runs it, and it is too slow to run twice. */
const RUN_ELSEWHERE = "fireframe verify --out report.md";

describe.concurrent("the examples in the help of", () => {
  test.for(COMMANDS)("%s", async (command, { expect, onTestFinished }) => {
    const { stdout } = await node(ROOT, [MAIN, command, "--help"]);
    const listed = [...stdout.split("Examples:")[1].matchAll(/^ +(fireframe .*?)(?: {2}.*)?$/gm)].map(
      ([, line]) => line,
    );
    const { folder = "", example } = IN_FOLDER[command] ?? {};
    const examples = listed.filter((line) => !example || line === example);
    expect(examples.filter((line) => line.split(" ")[1] === command)).not.toEqual([]);
    const cwd = join(userFolder(onTestFinished), folder);
    for (const line of examples.filter((each) => each !== RUN_ELSEWHERE)) {
      const { status, stderr } = await fireframe(cwd, line);
      expect(status, `${line}\n${stderr}`).toBe(0);
    }
  });
});

test("the commands are found in the help", () => {
  expect(COMMANDS).toEqual(expect.arrayContaining(["run", "view", "verify"]));
});
