import type { Project } from "../../../../parsers/gmsafir/project.ts";
import { type InputFile, stemOf } from "../../documents/index.ts";

/**
 * What Gmsh is to read after a project's .geo, so that `-save` gives the mesh that GmSAFIR takes from its memory.
 * No flag can do this: Gmsh reads flags before the script, and `-2` meshes again over a mesh that the script has made.
 */
export const finishingScript = ({ type }: Project): string =>
  [
    `If (Mesh.NbNodes == 0) Mesh ${type.at(-2)}; EndIf`,
    "Mesh.ScalingFactor=1; Mesh.SaveAll=1; Mesh.Format=1; Mesh.Binary=0; Mesh.MshFileVersion=4.1;",
    "If (GMSH_MINOR_VERSION > 10) Mesh.SaveWithoutOrphans=0; EndIf", // an option since Gmsh 4.11
  ].join(" ");

/** For the user, in a POSIX shell. */
export function meshingCommand(file: InputFile, project: Project): string {
  const stem = stemOf(file.name);
  const named = (ending: string): string =>
    /^\w[\w.-]*$/.test(stem) ? stem + ending : `'./${stem.replaceAll("'", "'\\''")}${ending}'`;
  const finish = named(".finish");
  return `echo '${finishingScript(project)}' > ${finish} && gmsh ${named(".geo")} ${finish} -save -o ${named(".msh")}`;
}
