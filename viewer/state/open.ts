import type { BlobFile } from "../worker/blob-files.ts";
import { inWorker, problemsOf } from "../worker/client.ts";
import type { TaskEvent } from "../worker/tasks.ts";
import { bestToShow, likeliestToShow } from "./models.ts";
import { folderOf } from "./paths.ts";
import { getState, putEntry, select, setState, updateEntry } from "./store.ts";

const READERS = 2;
const reading = new Map<string, AbortController>();

export const bare = ({ path, blob, modified }: BlobFile): BlobFile => ({ path, blob, modified });
export const openBlobs = (): BlobFile[] => getState().entries.map(bare);

export function receive(event: TaskEvent): void {
  if (event.type === "content") updateEntry(event.path, () => event.content);
  if (event.type === "frames")
    updateEntry(event.path, ({ dataset }) => ({
      dataset: dataset && { ...dataset, frames: dataset.frames.concat(event.frames) },
    }));
}

async function read(file: BlobFile): Promise<void> {
  reading.get(file.path)?.abort();
  const controller = new AbortController();
  reading.set(file.path, controller);
  try {
    const warnings = await inWorker(
      "read",
      { all: openBlobs(), file },
      { onEvent: receive, signal: controller.signal },
    );
    updateEntry(file.path, () => ({ busy: false, problems: [], warnings }));
  } catch (error) {
    if (!controller.signal.aborted)
      updateEntry(file.path, () => ({ busy: false, problems: problemsOf(error), document: undefined }));
  }
}

/** A project that is already open is read again when its mesh, or another file beside it, comes or changes. */
function projectsBeside(files: readonly BlobFile[]): BlobFile[] {
  return openBlobs().filter(
    ({ path }) =>
      /\.g4s$/i.test(path) &&
      files.every((file) => file.path !== path) &&
      files.some((file) => folderOf(file.path) === folderOf(path)),
  );
}

/** Opens files, the small ones first, and shows the most telling of them. */
export async function openFiles(files: readonly BlobFile[], show?: string): Promise<void> {
  for (const file of files) putEntry({ ...file, busy: true, problems: [] });
  const before = show ?? likeliestToShow(files)?.path;
  if (before) select(before, { tab: "view", problems: [] });
  const opened = [...files, ...projectsBeside(files)];
  const waiting = opened.toSorted((a, b) => b.blob.size - a.blob.size);
  const work = async (): Promise<void> => {
    for (let file = waiting.pop(); file; file = waiting.pop()) await read(file);
  };
  await Promise.all(Array.from({ length: READERS }, work));
  const { entries, selected } = getState();
  const best = bestToShow(entries.filter(({ path }) => opened.some((file) => file.path === path)));
  if (!show && best && selected === before && best.path !== selected) select(best.path);
}

export async function editText(path: string, text: string): Promise<void> {
  const file = { path, blob: new Blob([text]), modified: Date.now() };
  updateEntry(path, () => ({ ...file, edited: true, busy: true }));
  await Promise.all([file, ...projectsBeside([file])].map(read));
}

export function closeAll(): void {
  getState().solving?.cancel();
  for (const controller of reading.values()) controller.abort();
  setState({ entries: [], selected: undefined, playing: false, problems: [] });
}
