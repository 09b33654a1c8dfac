import type { Source } from "../text/diagnostics.ts";
import { quote } from "../text/numbers.ts";
import { didYouMean } from "../text/suggest.ts";
import { type Block, readBlocks } from "./blocks.ts";
import { type Field, Fields } from "./fields.ts";
import { foldKey } from "./keys.ts";
import { MOST_IN_PROJECT } from "./limits.ts";
import { lawOf, MATERIAL_MENUS, type MaterialMenu } from "./material-menus.ts";
import { AXES_MENU, assignmentMenus, GENERAL_MENUS, type Menu } from "./menus.ts";
import { PROBLEM_TYPES, PROPERTIES, type ProblemType, type Property, SHAPES } from "./properties.ts";

export const PROJECT_START = /^[ \t]*Problem[ \t]+Type[ \t]*:[ \t]*(Thermal|Structural)/im;

/** A material, or a set of local axes. */
export interface Definition {
  name: string;
  dimension: number;
  fields: Fields;
}

export interface Material extends Definition {
  /** The keys of its values, in order. Undefined if GmSAFIR has no such material. */
  parameters?: readonly string[];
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
  materials: Material[];
  axes: Definition[];
  assignments: Assignment[];
}

const SHAPE = `(${SHAPES.join("|")})`;
const DEFINITION = new RegExp(`^${SHAPE} - New (Material|Rebar Material|LAX) Definition ?: ?(.+)$`, "i");
const ASSIGNMENT = new RegExp(`^${SHAPE} - ([^(]+)\\( ?(Physical )?${SHAPE} (\\d+) ?\\)$`, "i");

const dimensionOf = (shape: string): number => SHAPES.findIndex((each) => each.toLowerCase() === shape.toLowerCase());

function propertyOf(text: string, line: number, source: Source): Property {
  const known = Object.keys(PROPERTIES) as Property[];
  const name = text.trim().replace(/(?<=^Oblique Support for )(?:(displ)acements?|(rot)ations?)$/i, "$1$2");
  return (
    known.find((each) => each.toLowerCase() === name.toLowerCase()) ??
    source.fail(line, `unknown property ${quote(name)}.${didYouMean(name, known)}`)
  );
}

const withKey = (lines: Field[], wanted: string): Field[] =>
  lines.filter(({ key }) => foldKey(key) === foldKey(wanted));

function materialMenuOf({ heading, line, lines }: Block, type: ProblemType, source: Source): Partial<MaterialMenu> {
  const named = withKey(lines, "Material Name");
  // GmSAFIR saves it first, so that is the line to look at.
  if (named.length === 0) source.fail(lines[0]?.line ?? line, `"Material Name" is missing from ${quote(heading)}`);
  const menus = type.startsWith("Thermal") ? MATERIAL_MENUS.thermal : MATERIAL_MENUS.structural;
  return menus.get(lawOf(named.findLast(({ value }) => value)?.value ?? "")) ?? {};
}

function addDefinition(block: Block, [, shape, kind, name]: string[], project: Project, source: Source): void {
  const { heading, line, lines } = block;
  const isAxes = /lax/i.test(kind);
  const list: Material[] = isAxes ? project.axes : project.materials;
  const dimension = dimensionOf(shape);
  const earlier = list.find((each) => each.name === name && each.dimension === dimension);
  if (earlier) source.error(line, `${quote(name)} is already defined on line ${earlier.fields.line}`);
  const { menu, parameters }: Partial<MaterialMenu> = isAxes
    ? { menu: AXES_MENU }
    : materialMenuOf(block, project.type, source);
  const fields = new Fields(quote(heading), line, source, lines, menu);
  if (list.push({ name, dimension, fields, parameters }) > MOST_IN_PROJECT.definitions)
    source.fail(line, `the project has more definitions of this kind than the limit of ${MOST_IN_PROJECT.definitions}`);
}

function assignmentOf(block: Block, type: ProblemType, menus: Record<Property, Menu>, source: Source): Assignment {
  const { heading, line, lines } = block;
  const [, shape, name, physical, target, tag] =
    ASSIGNMENT.exec(heading) ??
    source.fail(line, `${quote(heading)} is not a heading such as "Curve - Frontier Constraint(Curve 7)"`);
  const dimension = dimensionOf(shape);
  if (dimension !== dimensionOf(target)) source.fail(line, `a ${shape} property is given to a ${target}`);
  if (!Number.isSafeInteger(Number(tag))) source.fail(line, `${quote(tag)} is too large to be the number of a shape`);
  const property = propertyOf(name, line, source);
  const allowed: number[] = PROPERTIES[property][PROBLEM_TYPES.indexOf(type)];
  if (!allowed.includes(dimension))
    source.error(line, `a ${SHAPES[dimension]} takes no ${property} in a ${type} project`);
  const fields = new Fields(quote(heading), line, source, lines, menus[property]);
  return { property, dimension, physical: physical !== undefined, tag: Number(tag), fields };
}

function typeOf(general: Field[], source: Source): ProblemType {
  const given = withKey(general, "Problem Type");
  // If the key is misspelt, its value still shows which line was meant.
  const { line = 1 } = general.find(({ value }) => PROBLEM_TYPES.some((type) => type === value)) ?? {};
  return new Fields("the project", line, source, given).choice("Problem Type", PROBLEM_TYPES);
}

export function readProject(text: string, source: Source): Project {
  if (text.trim() === "") source.fail(1, "the file is empty");
  if (/^\s*\{/.test(text))
    source.fail(1, "this is the JSON form of the first GmSAFIR versions. Open it in a later one, and save it again");
  const { general: settings, blocks } = readBlocks(text, source);
  const type = typeOf(settings, source);
  const general = new Fields(`a ${type} project`, 1, source, settings, GENERAL_MENUS[type]);
  general.find("Problem Type");
  const project: Project = { type, general, materials: [], axes: [], assignments: [] };
  const menus = assignmentMenus(type);
  for (const block of blocks) {
    const definition = DEFINITION.exec(block.heading);
    if (definition) addDefinition(block, definition, project, source);
    else project.assignments.push(assignmentOf(block, type, menus, source));
  }
  source.throwIfErrors();
  return project;
}
