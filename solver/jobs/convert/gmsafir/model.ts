import type { Fields } from "../../../../parsers/gmsafir/fields.ts";
import { foldKey } from "../../../../parsers/gmsafir/keys.ts";
import { MOST_IN_PROJECT } from "../../../../parsers/gmsafir/limits.ts";
import type { Entity, GmshMesh } from "../../../../parsers/gmsafir/msh.ts";
import type { Assignment, Definition, Project } from "../../../../parsers/gmsafir/project.ts";
import { PROBLEM_TYPES, type Property, SHAPES, WRITTEN_BY_GMSAFIR } from "../../../../parsers/gmsafir/properties.ts";
import type { Source } from "../../../../parsers/text/diagnostics.ts";
import { quote } from "../../../../parsers/text/numbers.ts";
import { didYouMean } from "../../../../parsers/text/suggest.ts";
import { NAMED_FUNCTIONS } from "../../../fire/named-functions.ts";
import { type InputFile, LOCAL_FIRES } from "../../documents/index.ts";

/** An assignment, on one of the shapes that it names. */
export interface Use {
  entity: Entity;
  fields: Fields;
  assignment: Assignment;
}

export const shapeName = ({ dimension, tag }: { dimension: number; tag: number }): string =>
  `${SHAPES[dimension]} ${tag}`;

const targetKey = (dimension: number, physical: boolean, tag: number): string => `${dimension} ${physical} ${tag}`;

const contentOf = (fields: Fields): string =>
  fields.all.flatMap(({ key, value }) => (value ? `${foldKey(key)}:${value}` : [])).join("\n");

export function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}

/** A project, joined to its mesh. */
export class Model {
  readonly dimension: 2 | 3;
  private readonly assigned = new Map<Property, Map<Entity, Use[]>>();
  private readonly targets = new Map<string, Entity[]>();

  constructor(
    readonly project: Project,
    readonly mesh: GmshMesh,
    readonly file: InputFile,
    readonly source: Source,
    /** How to get a mesh that suits. */
    readonly remedy: string,
  ) {
    this.dimension = project.type.endsWith("2D") ? 2 : 3;
    for (const entity of mesh.entities) {
      const { dimension, tag, groups } = entity;
      for (const key of new Set([
        targetKey(dimension, false, tag),
        ...groups.map((group) => targetKey(dimension, true, group)),
      ]))
        append(this.targets, key, entity);
    }
    let assigned = 0;
    for (const assignment of project.assignments) {
      for (const { elements } of this.targetsOf(assignment)) assigned += elements.length || 1;
      if (assigned > MOST_IN_PROJECT.assignedElements)
        source.fail(
          assignment.fields.line,
          `properties are assigned to more elements than the limit of ${MOST_IN_PROJECT.assignedElements}`,
        );
    }
    // A shape's own assignments come first, then those of its groups.
    const order = (each: Assignment): number => (each.physical ? each.tag : -1);
    for (const assignment of project.assignments.toSorted((a, b) => order(a) - order(b))) {
      const { property, fields, physical } = assignment;
      const targets = this.targetsOf(assignment);
      if (targets.length === 0 || targets.some(({ elements }) => elements.length === 0)) {
        const target = `${physical ? "Physical " : ""}${shapeName(assignment)}`;
        source.error(fields.line, `the mesh has no elements of ${target}. If the geometry still has it, ${remedy}`);
      }
      if (WRITTEN_BY_GMSAFIR[property]?.[PROBLEM_TYPES.indexOf(project.type)].includes(assignment.dimension) === false)
        source.warn(
          fields.line,
          `a ${property} on a ${SHAPES[assignment.dimension]} is applied; GmSAFIR would leave it out`,
        );
      const uses = this.assigned.get(property) ?? new Map<Entity, Use[]>();
      this.assigned.set(property, uses);
      for (const entity of targets) append(uses, entity, { entity, fields, assignment });
    }
    source.throwIfErrors();
  }

  targetsOf({ dimension, physical, tag }: Assignment): Entity[] {
    return this.targets.get(targetKey(dimension, physical, tag)) ?? [];
  }

  on(property: Property, entity: Entity): Use[] {
    return this.assigned.get(property)?.get(entity) ?? [];
  }

  /** For a property that a shape can have only once. */
  one(property: Property, entity: Entity): Use | undefined {
    const [first, ...others] = this.on(property, entity);
    for (const { fields } of others)
      if (contentOf(fields) === contentOf(first.fields)) fields.pass();
      else this.source.error(fields.line, `${shapeName(entity)} has another ${property} on line ${first.fields.line}`);
    return first;
  }

  /** For loads and masses, which add up. GmSAFIR adds up only the loads of different groups. */
  added(property: Property, entity: Entity): Use[] {
    const uses = this.on(property, entity);
    const groups = new Set(uses.flatMap(({ assignment: { physical, tag } }) => (physical ? tag : [])));
    const isLoad = property.includes("Loads") && property !== "Beam Hydrostatic Loads";
    if (uses.length > 1 && (!isLoad || groups.size < uses.length))
      this.source.warn(
        uses[0].fields.line,
        `${shapeName(entity)} has ${property} on line ${uses[1].fields.line} too. Both act; GmSAFIR would not add them up`,
      );
    return uses;
  }

  /** In the order of the mesh. */
  every(property: Property): Use[] {
    return this.mesh.entities.flatMap((entity) => this.on(property, entity));
  }

  /** In the order of the mesh, once for each shape. */
  each(property: Property): Use[] {
    return this.mesh.entities.flatMap((entity) => this.one(property, entity) ?? []);
  }

  /** As GmSAFIR numbers trusses and springs: groups before single shapes, and equal values together. */
  asListed(property: Property): Use[] {
    const listed = this.project.assignments.filter((each) => each.property === property);
    const contents = listed.toSorted((a, b) => +a.physical - +b.physical).map(({ fields }) => contentOf(fields));
    const kinds = new Map([...new Set(contents)].map((content, at) => [content, at]));
    const rank = ({ assignment, fields }: Use): number[] => [
      -assignment.physical,
      kinds.get(contentOf(fields)) ?? 0,
      fields.line,
    ];
    return this.each(property)
      .map((use) => ({ use, ranks: rank(use) }))
      .sort((a, b) => a.ranks.map((value, at) => value - b.ranks[at]).find(Boolean) ?? 0)
      .map(({ use }) => use);
  }

  /** Gives a record the line of the block that it comes from. */
  mark<T extends object>(record: T, fields: Fields): T {
    return this.source.mark(record, fields.line);
  }

  /** The definition of this name: as spelt if there is one, else in any letter case. */
  named<D extends Definition>(list: readonly D[], name: string, dimension: number, line: number, what: string): D {
    const exact = list.filter((each) => each.name === name);
    const alike = exact.length > 0 ? exact : list.filter((each) => each.name.toLowerCase() === name.toLowerCase());
    const fitting = alike.filter((each) => each.dimension === dimension);
    const [found, other] = fitting.length > 0 ? fitting : alike;
    if (!found) {
      const names = list.map((each) => each.name);
      this.source.fail(line, `the ${what} ${quote(name)} is not defined.${didYouMean(name, names)}`);
    }
    if (other)
      this.source.fail(
        line,
        `${quote(name)} could mean the ${what} on line ${found.fields.line} or ${other.fields.line}`,
      );
    if (found.name !== name)
      this.source.warn(line, `${quote(name)} is taken to mean ${quote(found.name)}; GmSAFIR would not find it`);
    return found;
  }

  /** GmSAFIR finds thermal materials and local axes by the end of their names. */
  warnOfEnding(list: readonly Definition[], { name }: Definition, line: number): void {
    const [taken] = inGmsafirOrder(list.filter((each) => each.name.endsWith(name)));
    if (taken.name !== name)
      this.source.warn(line, `${quote(name)} is used; GmSAFIR would take ${quote(taken.name)}, which ends alike`);
  }
}

/**
 * The order that numbers a section's materials, and so decides what each name of a beam's list stands for.
 * GmSAFIR compares names in capitals, with ";" and the dimension after them: "s2" comes before "s", and "sa" before "s_".
 */
export function inGmsafirOrder<D extends Definition>(list: readonly D[]): D[] {
  const compare = (a: string, b: string): number => +(a > b) - +(a < b);
  const keyed = list.map((each) => {
    const law = ["Material Group Name", "Material Name"].map((key) => each.fields.find(key)?.value);
    return { each, key: `${each.name};${each.dimension}/${law.join("-")}` };
  });
  return keyed
    .sort((a, b) => compare(a.key.toUpperCase(), b.key.toUpperCase()) || compare(a.key, b.key))
    .map(({ each }) => each);
}

/** A function's name, or the file of a user-defined one. */
export function functionOf(fields: Fields, key: string, fileKey = `File for ${key}`): string {
  const name = fields.fileName(key);
  const upper = name.toUpperCase();
  if (upper === "USER-DEFINED") return fields.fileName(fileKey);
  const isBuiltIn = (word: string): boolean => word === "NO" || NAMED_FUNCTIONS.has(word) || LOCAL_FIRES.includes(word);
  // A file's name may hold blanks, but not beside a word of GmSAFIR's list.
  if (upper.split(/\s+/).some((word) => isBuiltIn(word) || word === "USER-DEFINED"))
    return fields.word(key).toUpperCase();
  return name;
}

/** Gives equal section types one number, from 1, in the order met. */
export class Types<T> {
  readonly list: T[] = [];
  private readonly numbers = new Map<string, number>();

  numberOf(type: T): number {
    const key = JSON.stringify(type);
    const number = this.numbers.get(key) ?? this.list.push(type);
    this.numbers.set(key, number);
    return number;
  }
}
