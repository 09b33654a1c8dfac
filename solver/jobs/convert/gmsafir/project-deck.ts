import { type GmshMesh, readMsh } from "../../../../parsers/gmsafir/msh.ts";
import { readProject } from "../../../../parsers/gmsafir/project.ts";
import { validateDeck } from "../../../../parsers/safir/deck/validate.ts";
import { InputError, Source } from "../../../../parsers/text/diagnostics.ts";
import { MOST } from "../../../../parsers/text/limits.ts";
import {
  checkFunctionNames,
  type InputFile,
  isProject,
  type Loaded,
  loadDeck,
  readText,
  SAME_AGE_MS,
  stemOf,
} from "../../documents/index.ts";
import { meshingCommand } from "./meshing.ts";
import { Model } from "./model.ts";
import { checkPlane } from "./nodes.ts";
import { sectionDeck } from "./section.ts";
import { structuralDeck } from "./structure.ts";
import { warnOfUnused } from "./unused.ts";

function meshBeside(file: InputFile, remedy: string, source: Source): GmshMesh {
  const stem = stemOf(file.name);
  const saved =
    file.sibling(`${stem}.msh`) ?? source.fail(undefined, `${stem}.msh is not beside the project: ${remedy}`);
  const geometry = file.sibling(`${stem}.geo`);
  if (geometry && saved.modified < geometry.modified - SAME_AGE_MS)
    source.warn(undefined, `${saved.name} is older than ${geometry.name}. If the geometry has changed, ${remedy}`);
  const mesh = readMsh(readText(saved), new Source(saved.path));
  if (!mesh.whole)
    source.warn(
      undefined,
      `${saved.name} holds only the physical groups, so shapes may be lost and numbers may not be GmSAFIR's: ${remedy}`,
    );
  return mesh;
}

/** One fibre for each element. Undefined if the file gives no thermal deck; `run` says why. */
function countFibres(thermal: InputFile): number | undefined {
  try {
    // A frame that names itself as its section must not be loaded again.
    if (isProject(thermal) && readProject(readText(thermal), new Source(thermal.path)).type !== "Thermal 2D")
      return undefined;
    const { deck } = loadDeckOrProject(thermal);
    return deck.analysis === "thermal" ? deck.solidCount : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The deck of a GmSAFIR project and the .msh beside it. Its records are marked with lines of the .g4s. */
export function projectDeck(file: InputFile, source: Source = new Source(file.path)): Loaded {
  const project = readProject(readText(file, source, MOST.deckBytes), source);
  const remedy = `make the mesh with: ${meshingCommand(file, project)}`;
  const model = new Model(project, meshBeside(file, remedy, source), file, source, remedy);
  checkPlane(model);
  const deck = project.type.startsWith("Thermal") ? sectionDeck(model) : structuralDeck(model, countFibres);
  warnOfUnused(project, deck);
  validateDeck(deck, source);
  checkFunctionNames(deck, file, source);
  source.throwIfErrors();
  return { deck, file, source };
}

export const loadDeckOrProject = (file: InputFile): Loaded => (isProject(file) ? projectDeck(file) : loadDeck(file));
