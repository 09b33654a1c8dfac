import { countLines } from "../text/decode.ts";
import type { Source } from "../text/diagnostics.ts";
import { quote } from "../text/numbers.ts";

export interface Section {
  /** Where the line after its heading starts. */
  start: number;
  /** That of its heading. */
  line: number;
}

/** A line that names one of the sections which hold the mesh. Gmsh's others give names, results or periodicity. */
const MARK = /^[^$\n]*\$(End)?(MeshFormat|Entities|PartitionedEntities|Nodes|Elements)\b.*/gim;

/** The sections of a .msh by their names in small letters. A heading that is lost or repeated would lose its lines. */
export function sectionsOf(text: string, source: Source): Map<string, Section> {
  const sections = new Map<string, Section>();
  for (const { 0: content, 1: end, 2: name, index } of text.matchAll(MARK)) {
    const key = name.toLowerCase();
    const line = countLines(text, index) + 1;
    const mark = `$${end ?? ""}${name}`;
    if (content.trim() !== mark) source.fail(line, `expected ${mark} alone on its line, not ${quote(content.trim())}`);
    if (end && !sections.has(key)) source.fail(line, `${mark} ends a section that has no $${name}`);
    if (sections.has(mark.slice(1).toLowerCase()))
      source.fail(line, `a second ${mark} is not supported. Open the mesh in Gmsh, and save it again`);
    sections.set(mark.slice(1).toLowerCase(), { start: index + content.length + 1, line });
  }
  return sections;
}
