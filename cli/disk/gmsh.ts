import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { readProject } from "../../parsers/gmsafir/project.ts";
import { InputError, Source } from "../../parsers/text/diagnostics.ts";
import { MOST, tooLarge } from "../../parsers/text/limits.ts";
import { finishingScript, meshingCommand } from "../../solver/jobs/convert/index.ts";
import { type InputFile, isProject, readBytes, readText, stemOf } from "../../solver/jobs/documents/index.ts";
import { onDisk } from "./errors.ts";

export interface GmshOptions {
  /** The Gmsh program, for a GmSAFIR project that has a .geo but no .msh. By default, `gmsh` on the PATH. */
  gmsh?: string;
}

/** A .geo is a program, and a slip in its mesh size can keep Gmsh busy for days. */
const MOST_MINUTES = 10;

/**
 * The script for Gmsh, which stumbles over a byte-order mark, UTF-16, old line ends and pasted characters. Such a
 * script is copied as plain text, with the files that it names made absolute.
 */
function scriptOf(geometry: InputFile, folder: string): string {
  const [bytes, text] = [Buffer.from(readBytes(geometry)), readText(geometry)];
  const ascii = (content: string): string => content.replaceAll("\r\n", "\n").replace(/[^\0-\x7f]/g, "");
  const hasMark = bytes.toString("latin1", 0, 3) === "\xef\xbb\xbf";
  if (!hasMark && ascii(bytes.toString("latin1")) === ascii(text)) return resolve(geometry.path);
  const copy = join(folder, "copy.geo");
  const absolute = (name: string): string => resolve(dirname(geometry.path), name).replaceAll("\\", "/");
  const named = /\b((?:Include|Merge|ShapeFromFile ?\()\s*")([^"\n]*)"/g;
  writeFileSync(copy, `${text.replace(named, (_, start, name) => `${start}${absolute(name)}"`)}\n`);
  return copy;
}

function runGmsh(program: string, file: InputFile, geometry: InputFile): Uint8Array {
  const project = readProject(readText(file), new Source(file.path));
  const folder = onDisk(tmpdir(), "written", () => mkdtempSync(join(tmpdir(), "fireframe-")));
  try {
    const [settings, output] = [join(folder, "saving.geo"), join(folder, "mesh.msh")];
    writeFileSync(settings, `${finishingScript(project)}\n`);
    const script = scriptOf(geometry, folder);
    const words = [script, settings, "-save", "-v", "2", "-o", output];
    const { error, status, stdout, stderr } = spawnSync(program, words, {
      encoding: "utf8",
      stdio: ["ignore", "pipe", "pipe"],
      maxBuffer: 1 << 26,
      timeout: MOST_MINUTES * 60_000,
    });
    if ((error as NodeJS.ErrnoException | undefined)?.code === "ETIMEDOUT")
      throw new InputError({
        file: geometry.path,
        message: `Gmsh was stopped after ${MOST_MINUTES} minutes. Check the mesh size, or make the mesh with: ${meshingCommand(file, project)}`,
      });
    if (error) {
      const cause = (error as NodeJS.ErrnoException).code === "ENOENT" ? "was not found" : `failed (${error.message})`;
      throw new InputError({
        file: file.path,
        message: `there is no ${stemOf(file.name)}.msh, and Gmsh ("${program}") ${cause}. Install it from gmsh.info, or name it with --gmsh PATH, or make the mesh elsewhere with: ${meshingCommand(file, project)}`,
      });
    }
    const complaint = /^Error\s*:\s*(.*)/m.exec(`${stderr}\n${stdout}`)?.[1];
    if (complaint || status !== 0 || !existsSync(output))
      throw new InputError({
        file: geometry.path,
        message: `Gmsh could not mesh it: ${complaint?.replaceAll(script, geometry.path) ?? "it wrote no mesh"}`,
      });
    if (statSync(output).size > MOST.fileBytes)
      throw new InputError({ file: geometry.path, message: tooLarge("its mesh", MOST.fileBytes) });
    return readFileSync(output);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/**
 * Lets a project, and the projects of its sections, find a missing .msh by running Gmsh. A .geo can run shell
 * commands, so this is only for a project that the user has asked to convert or solve.
 */
export function withMeshing(named: InputFile, { gmsh = "gmsh" }: GmshOptions): InputFile {
  const made = new Map<string, InputFile>();
  const meshOf = (file: InputFile, name: string): InputFile | undefined => {
    const geometry = name === `${stemOf(file.name)}.msh` && file.sibling(`${stemOf(name)}.geo`);
    if (!geometry) return undefined;
    if (!made.has(geometry.path)) {
      const bytes = runGmsh(gmsh, file, geometry);
      made.set(geometry.path, { ...geometry, name, path: `the mesh of ${geometry.path}`, chunks: () => [bytes] });
    }
    return made.get(geometry.path);
  };
  const wrap = (file: InputFile): InputFile => ({
    ...file,
    sibling(name) {
      const found = file.sibling(name);
      return found ? wrap(found) : meshOf(file, name);
    },
  });
  return isProject(named) ? wrap(named) : named;
}
