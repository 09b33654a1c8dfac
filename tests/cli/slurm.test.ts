import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { writeDeck } from "../../parsers/safir/deck/write.ts";
import { workspace } from "../support/command.ts";
import { decksOf, grid } from "../support/models.ts";
import { logOf, optionOf, runJobs, submitted } from "../support/slurm.ts";

const { thermal } = decksOf(grid(0.05, 0.05, 1, 1), { duration: 60 });
thermal.materials[0].rows = [[25, 4, 0.777]];

function written(shards, out = "study", values = "e\n0.5\n0.6\n") {
  const place = workspace({ "s.IN": writeDeck(thermal).replace("0.777", "{e}"), "v.csv": values });
  const printed = place.fireframe("sweep", "s.IN", "v.csv", "--slurm", String(shards), "--out", out, "--json");
  const submit = (...rest) => submitted(place.folder, `${out}/submit.sh`, ...rest);
  return { ...place, ...JSON.parse(printed.stdout), submit };
}

describe.skipIf(process.platform === "win32")("a Slurm script", () => {
  test("runs every row, however many shards are asked for", () => {
    const { submit, warnings, path } = written(1001);
    expect(warnings.join()).toContain("MaxArraySize");
    expect(runJobs(submit())).toBe(2);
    expect(readFileSync(path("study/table.csv"), "utf8").match(/completed/g)).toHaveLength(2);
  });

  test("has no index above 1000", () => {
    const { path } = written(5000, "study", `e\n${"0.5\n".repeat(1500)}`);
    expect(readFileSync(path("study/array.sbatch"), "utf8")).toMatch(/--array=1-1000\n.*TASK_ID\/1000"/s);
    expect(written(1000).warnings).toEqual([]);
  });

  test("keeps its logs in a folder whose name holds a pattern of Slurm's", () => {
    const { submit, path } = written(2, "5%a %%j's");
    expect(submit().map((call) => logOf(call, 2))).toEqual(
      ["shard-2.log", "merge.log"].map((name) => path(`5%a %%j's/${name}`)),
    );
    expect(written(2, "a\\b").errors[0].message).toContain("backslash");
  });

  test("gives the merge only the arguments that say where it runs", () => {
    const { submit, path } = written(8);
    const kept = [["-p", "short"], ["--acc=fire 1"], ["--time", "10"], ["-qlow"], ["--nice"]];
    const others = [
      ["-a", "1-8%2"],
      ["--arr=1-8%2", "-c4"],
      ["--exclusive", "--mem", "9G"],
      ["-n", "2"],
      ["x", "--output=%a.txt"],
    ];
    const words = kept.flatMap((each, at) => [...each, ...others[at]]);
    const [array, merge] = submit(words);
    expect(array.slice(2, -1)).toEqual(words);
    expect(merge.slice(0, -4)).toEqual(kept.flat());
    expect([logOf(array, 3), logOf(merge), optionOf(merge, "dependency")]).toEqual([
      "3.txt",
      path("study/merge.log"),
      "afterany:41",
    ]);
  });

  test("sends the merge after the array, to its cluster, and only if there is one", () => {
    const { submit } = written(2);
    const [, merge] = submit(["-M", "east,west"], "7;west");
    expect(["clusters", "dependency"].map((name) => optionOf(merge, name))).toEqual(["west", "afterany:7"]);
    expect(submit(["--test-only"], "")).toHaveLength(1);
  });
});
