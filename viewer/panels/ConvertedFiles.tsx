import { type JSX, useMemo } from "react";
import { downloadAll } from "../draw/download.ts";
import { isWorkbook } from "../files/paths.ts";
import { openFiles } from "../state/open.ts";
import { useTask } from "../state/use-task.ts";
import type { Converted } from "../worker/tasks.ts";
import { Warnings } from "./Messages.tsx";
import { inFormWords } from "./wording.ts";

const PREVIEW_BYTES = 20_000;
/** Opened apart from the user's own files, so that none of those is replaced. */
const FOLDER = "converted/";

const sizeOf = (size: number): string => (size < 1e6 ? `${Math.ceil(size / 1e3)} kB` : `${(size / 1e6).toFixed(1)} MB`);

/** Files that were just made: their assumptions, the start of the first, and ways to take them. */
export function ConvertedFiles({ converted: { files, notes, warnings } }: { converted: Converted }): JSX.Element {
  const [{ path, blob }] = files;
  const { result: preview } = useTask(
    useMemo(() => (isWorkbook(path) ? undefined : () => blob.slice(0, PREVIEW_BYTES).text()), [path, blob]),
  );
  const open = (): Promise<void> =>
    openFiles(
      files.filter((file) => !file.path.endsWith(".map.json")).map((file) => ({ ...file, path: FOLDER + file.path })),
      FOLDER + path,
    );
  return (
    <>
      <div className="row">
        <button type="button" className="primary" onClick={() => downloadAll(files)}>
          Download {path}
          {files.length > 1 && ` and ${files.length - 1} more`}
        </button>
        {/\.IN$/.test(path) && (
          <button type="button" onClick={open}>
            Open here
          </button>
        )}
        <span className="muted">
          {sizeOf(files.reduce((sum, file) => sum + file.blob.size, 0))}
          {preview && blob.size > PREVIEW_BYTES && "; the start is shown"}
        </span>
      </div>
      <Warnings warnings={warnings} />
      {notes.length > 0 && (
        <ul className="notes" aria-label="Assumptions">
          {notes.map((note) => (
            <li key={note}>Assumed: {inFormWords(note)}</li>
          ))}
        </ul>
      )}
      {preview !== undefined && (
        <textarea className="preview" aria-label="Preview" readOnly wrap="off" value={preview} />
      )}
    </>
  );
}
