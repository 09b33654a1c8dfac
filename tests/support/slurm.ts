import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";

/** Runs a submit.sh with a stand-in for sbatch that prints `answer`. Gives the arguments of each submission. */
export function submitted(folder, script, words = [], answer = "41") {
  const [bin, log] = [join(folder, "bin"), join(folder, "bin", "calls")];
  mkdirSync(bin, { recursive: true });
  writeFileSync(log, "");
  writeFileSync(join(bin, "sbatch"), `#!/bin/sh\n{ printf '%s\\n' "$@"; echo; } >> "$CALLS"\necho '${answer}'\n`, {
    mode: 0o755,
  });
  const env = { ...process.env, CALLS: log, PATH: `${bin}${delimiter}${process.env.PATH}` };
  spawnSync("sh", [script, ...words], { cwd: folder, env });
  return readFileSync(log, "utf8")
    .split("\n\n")
    .filter(Boolean)
    .map((call) => call.split("\n"));
}

/** The last one counts, as for sbatch. */
export const optionOf = (call, name) => call.findLast((word) => word.startsWith(`--${name}=`))?.slice(name.length + 3);

/** The file that Slurm makes of a log's pattern, by the manual of sbatch. */
export const logOf = (call, task) =>
  optionOf(call, "output").replace(/%(%|\d*[AaJjNnstux])/g, (_, key) => (key === "%" ? "%" : String(task)));

/** Runs the tasks of the array, then the merge. Gives the number of tasks. */
export function runJobs([array, merge]) {
  const script = array.at(-1);
  const tasks = Number(/--array=1-(\d+)/.exec(readFileSync(script, "utf8"))[1]);
  for (let task = 1; task <= tasks; task++)
    spawnSync("sh", [script], { env: { ...process.env, SLURM_ARRAY_TASK_ID: String(task) } });
  spawnSync("sh", ["-c", optionOf(merge, "wrap")]);
  return tasks;
}
