import { linesOf } from "../text/decode.ts";
import type { Source } from "../text/diagnostics.ts";
import { quote } from "../text/numbers.ts";
import { didYouMean } from "../text/suggest.ts";
import { Fields } from "./fields.ts";
import { MOST_IN_PROJECT } from "./limits.ts";
import { PROBLEM_TYPES, PROPERTIES, type ProblemType, type Property, SHAPES } from "./properties.ts";

export const PROJECT_START = /^[ \t]*Problem[ \t]+Type[ \t]*:[ \t]*(Thermal|Structural)/im;

/** A material, or a set of local axes. */
export interface Definition {
  name: string;
  dimension: number;
  fields: Fields;
}

export interface Assignment {
  property: Property;
  dimension: number;
  /** Whether `tag` is that of a physical group rather than of one shape. */
  physical: boolean;
  tag: number;
  fields: Fields;
}

/** A .g4s file: all that GmSAFIR knows of a model but its geometry. */
export interface Project {
  type: ProblemType;
  /** With the keys of blocks such as `Convergence`. */
  general: Fields;
  materials: Definition[];
  axes: Definition[];
  assignments: Assignment[];
}

const SHAPE = `(${SHAPES.join("|")})`;
const DEFINITION = new RegExp(`^${SHAPE} - New (Material|Rebar Material|LAX) Definition ?: ?(.+)$`, "i");
const ASSIGNMENT = new RegExp(`^${SHAPE} - ([^(]+)\\( ?(Physical )?${SHAPE} (\\d+) ?\\)$`, "i");

const dimensionOf = (shape: string): number => SHAPES.findIndex((each) => each.toLowerCase() === shape.toLowerCase());

function propertyOf(text: string, line: number, source: Source): Property {
  const known = Object.keys(PROPERTIES) as Property[];
  const name = text.trim().replace(/^(Oblique Support for (?:displ|rot)).*/i, "$1");
  return (
    known.find((each) => each.toLowerCase() === name.toLowerCase()) ??
    source.fail(line, `unknown property ${quote(name)}.${didYouMean(name, known)}`)
  );
}

/** Files a block by its heading. Undefined for a block of general keys. */
function openBlock(heading: string, line: number, project: Omit<Project, "type">, source: Source): Fields | undefined {
  const fields = new Fields(quote(heading), line, source);
  const definition = DEFINITION.exec(heading);
  const assignment = ASSIGNMENT.exec(heading);
  if (definition) {
    const [, shape, kind, name] = definition;
    const list = /lax/i.test(kind) ? project.axes : project.materials;
    const dimension = dimensionOf(shape);
    const earlier = list.find((each) => each.name === name && each.dimension === dimension);
    if (earlier) source.error(line, `${quote(name)} is already defined on line ${earlier.fields.line}`);
    if (list.push({ name, dimension, fields }) > MOST_IN_PROJECT.definitions)
      source.fail(
        line,
        `the project has more definitions of this kind than the limit of ${MOST_IN_PROJECT.definitions}`,
      );
  } else if (assignment) {
    const [, shape, property, physical, target, tag] = assignment;
    if (dimensionOf(shape) !== dimensionOf(target)) source.fail(line, `a ${shape} property is given to a ${target}`);
    if (!Number.isSafeInteger(Number(tag))) source.fail(line, `${quote(tag)} is too large to be the number of a shape`);
    project.assignments.push({
      property: propertyOf(property, line, source),
      dimension: dimensionOf(shape),
      physical: physical !== undefined,
      tag: Number(tag),
      fields,
    });
  } else if (/^(Convergence|outputs|Type of calculation|Mode|TEM-TSH|Solver) ?:/i.test(heading)) return undefined;
  else source.fail(line, `${quote(heading)} is not a heading such as "Curve - Frontier Constraint(Curve 7)"`);
  return fields;
}

export function readProject(text: string, source: Source): Project {
  if (text.trim() === "") source.fail(1, "the file is empty");
  if (/^\s*\{/.test(text))
    source.fail(1, "this is the JSON form of the first GmSAFIR versions. Open it in a later one, and save it again");
  const general = new Fields("the project", 1, source);
  const project: Omit<Project, "type"> = { general, materials: [], axes: [], assignments: [] };
  let open: { fields: Fields; line: number } | undefined;
  const addField = (fields: Fields, content: string, line: number): void => {
    const colon = content.indexOf(":");
    if (colon < 1) source.error(line, `expected "key : value", not ${quote(content)}`);
    else fields.add({ key: content.slice(0, colon).trim(), value: content.slice(colon + 1).trim(), line });
  };
  const refuseOpen = (): void => {
    if (open) source.fail(open.line, 'this block is not closed by a "}". The file may be cut short');
  };
  let last = 1;
  for (const [raw, line] of linesOf(text)) {
    const content = raw.trim();
    last = line;
    if (content === "" || content.startsWith("#")) continue;
    if (content === "}") {
      if (!open) source.error(line, 'this "}" closes no block');
      open = undefined;
    } else if (/=\s*\{$/.test(content)) {
      refuseOpen();
      const heading = content.slice(0, content.lastIndexOf("=")).trim().replace(/\s+/g, " ");
      const fields = openBlock(heading, line, project, source);
      if (!fields) addField(general, heading, line);
      open = { fields: fields ?? general, line };
    } else addField(open?.fields ?? general, content, line);
  }
  refuseOpen();
  // Nothing closes a project, but GmSAFIR writes each of its banners even when nothing stands under it.
  if (/^#+ GENERAL PROPERTIES #/im.test(text) && !/^#+ PROPERTIES assigned to Groups/im.test(text))
    source.warn(
      last,
      'the banner "PROPERTIES assigned to Groups" is missing, so the file may be cut short, and may have lost supports, loads or fires',
    );
  const type = general.choice("Problem Type", PROBLEM_TYPES);
  for (const { property, dimension, fields } of project.assignments) {
    const allowed: number[] = PROPERTIES[property][PROBLEM_TYPES.indexOf(type)];
    if (!allowed.includes(dimension))
      source.error(fields.line, `a ${SHAPES[dimension]} takes no ${property} in a ${type} project`);
  }
  source.throwIfErrors();
  return { type, ...project };
}
