import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { readProject } from "../parsers/gmsafir/project.ts";
import { InputError, Source } from "../parsers/text/diagnostics.ts";
import { type InputFile, readText, stemOf } from "../solver/jobs/files.ts";
import { gmshOptions, isProject, meshingCommand } from "../solver/jobs/gmsafir/project-deck.ts";
import { onDisk } from "./disk-errors.ts";

export interface GmshOptions {
  /** The Gmsh program, for a GmSAFIR project that has a .geo but no .msh. By default, `gmsh` on the PATH. */
  gmsh?: string;
}

/** Read after the user's script, which may have set these otherwise. */
const SAVING = "Mesh.SaveAll = 1;\nMesh.Binary = 0;\nMesh.MshFileVersion = 4.1;\n";

function runGmsh(program: string, file: InputFile, geometry: InputFile): Uint8Array {
  const project = readProject(readText(file), new Source(file.path));
  const folder = onDisk(tmpdir(), "written", () => mkdtempSync(join(tmpdir(), "fireframe-")));
  try {
    const [settings, output] = [join(folder, "saving.geo"), join(folder, "mesh.msh")];
    writeFileSync(settings, SAVING);
    const words = [resolve(geometry.path), settings, ...gmshOptions(project), "-v", "2", "-o", output];
    const { error, status, stdout, stderr } = spawnSync(program, words, {
      encoding: "utf8",
      stdio: ["ignore", "pipe", "pipe"],
      maxBuffer: 1 << 26,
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
        message: `Gmsh could not mesh it: ${complaint ?? "it wrote no mesh"}`,
      });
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
