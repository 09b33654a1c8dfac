import { join, resolve } from "node:path";
import { InputError } from "../../../parsers/text/diagnostics.ts";
import { writeWhole } from "../../disk/output.ts";

/** The highest index that Slurm takes by default: its MaxArraySize less one. */
export const MOST_SHARDS = 1000;

/** The options of sbatch that say where, for whom and in what surroundings a job runs. The others shape the array. */
const FOR_BOTH_JOBS = {
  long: "account clusters comment constraint container exclude export export-file gid mail-type mail-user mcs-label nice partition qos reservation time uid wckey",
  short: "AMCxpqt",
};

const quoted = (word: string): string => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** Leaves in "$@" what the merge is to get. A long option may be cut short, and a value may be a word of its own. */
const KEEP_SHARED = `value=
for word do
  shift
  keep=$value value=
  [ "$keep" ] || case $word in
    -[${FOR_BOTH_JOBS.short}]) keep=1 value=1 ;;
    -[${FOR_BOTH_JOBS.short}]*) keep=1 ;;
    --?*) for name in ${FOR_BOTH_JOBS.long}; do
      case --$name in "\${word%%=*}"*) keep=1 ;; esac
    done
    case $word in *=* | --nic*) ;; *) value=$keep ;; esac ;;
  esac
  if [ "$keep" ]; then set -- "$@" "$word"; fi
done`;

/** In the name of a log Slurm replaces %a and its like, wherever they stand, and drops a backslash. */
function logOption(out: string, pattern: string): string {
  const folder = resolve(out);
  if (folder.includes("\\"))
    throw new InputError({
      file: folder,
      message: "Slurm cannot write logs to a folder whose path has a backslash. Give another with --out",
    });
  return `--output=${quoted(join(folder.replaceAll("%", "%%"), pattern))}`;
}

/**
 * Writes a job array of `shards` tasks, and a script that submits it with the merge behind it.
 * `command` is the sweep as a whole, to be run in the present folder.
 */
export function writeSlurm(out: string, command: readonly string[], shards: number, threads: number): string[] {
  const sweep = command.map(quoted).join(" ");
  const [array, submit] = ["array.sbatch", "submit.sh"].map((name) => join(out, name));
  const enter = `cd ${quoted(resolve("."))} || exit 1`;
  const [shardLog, mergeLog] = ["shard-%a.log", "merge.log"].map((pattern) => logOption(out, pattern));
  writeWhole(array, [
    `#!/bin/sh
#SBATCH --job-name=fireframe
#SBATCH --array=1-${shards}
#SBATCH --cpus-per-task=${threads}
${enter}
exec ${sweep} --jobs ${threads} --shard "$SLURM_ARRAY_TASK_ID/${shards}"
`,
  ]);
  writeWhole(submit, [
    `#!/bin/sh
# Arguments go to sbatch, such as --partition and --time. The merge is one small job, and takes only some of them.
${enter}
job=$(sbatch --parsable ${shardLog} "$@" ${quoted(resolve(array))}) || exit 1
[ "$job" ] || exit 0 # nothing was submitted, as with --test-only
${KEEP_SHARED}
case $job in *";"*) set -- "$@" --clusters="\${job#*;}" ;; esac
unset SBATCH_ARRAY_INX SBATCH_EXCLUSIVE
sbatch "$@" --job-name=fireframe-merge --dependency="afterany:\${job%%;*}" ${mergeLog} --wrap=${quoted(`${enter}; ${sweep} --merge`)}
`,
  ]);
  return [submit, array];
}
