import type { Source } from "../text/diagnostics.ts";
import { MOST } from "../text/limits.ts";
import { quote, whyNotNumber } from "../text/numbers.ts";
import { MOST_IN_PROJECT } from "./limits.ts";
import { type Section, sectionsOf } from "./msh-sections.ts";
import { numberOf } from "./numbers.ts";

export const MESH_START = /^\s*\$MeshFormat/i;

/** A point, curve, surface or volume of the geometry. */
export interface Entity {
  dimension: number;
  tag: number;
  groups: number[];
  /** Indices into the mesh's nodes, in Gmsh's order. */
  elements: number[][];
}

/** Nodes and entities are in the order in which GmSAFIR numbers them: by dimension, then by tag. */
export interface GmshMesh {
  nodes: [number, number, number][];
  entities: Entity[];
  /** False if the file may hold the elements of physical groups only. */
  whole: boolean;
}

/** Dimension and node count, by Gmsh's element type. */
const TYPES: Readonly<Record<number, [number, number]>> = {
  15: [0, 1],
  1: [1, 2],
  2: [2, 3],
  3: [2, 4],
  4: [3, 4],
  5: [3, 8],
  6: [3, 6],
};
/** Within an entity Gmsh lists triangles before quadrangles, and tetrahedra, hexahedra and prisms in this order. */
const rankOf = ({ length }: number[]): number => (length === 6 ? 9 : length);

class MeshReader {
  readonly nodes: GmshMesh["nodes"] = [];
  readonly entities = new Map<string, Entity>();
  private readonly indices = new Map<number, number>();
  private readonly declared = { nodes: 0, elements: 0 };
  /** Where the next line starts, and the number of the line before it. */
  private at = 0;
  private line = 0;
  private readonly sections: Map<string, Section>;

  constructor(
    private readonly text: string,
    private readonly source: Source,
  ) {
    this.sections = sectionsOf(text, source);
  }

  fail(message: string): never {
    return this.source.fail(this.line, message);
  }

  /** Goes to the start of a section, if there is one. */
  seek(name: string): boolean {
    const found = this.sections.get(name.toLowerCase());
    if (found) [this.at, this.line] = [found.start, found.line];
    return found !== undefined;
  }

  section(name: string, read: () => void): void {
    if (!this.seek(name))
      this.source.fail(
        undefined,
        `there is no $${name} section. The file is cut short, or the model was saved without its mesh`,
      );
    read();
    if (this.nextLine().toLowerCase() !== `$end${name.toLowerCase()}`)
      this.fail(this.at >= this.text.length ? "the file is cut short" : `expected $End${name}: a count above is wrong`);
  }

  /** The next line that is not blank. */
  private nextLine(): string {
    while (this.at < this.text.length) {
      const feed = this.text.indexOf("\n", this.at);
      const end = feed < 0 ? this.text.length : feed;
      const content = this.text.slice(this.at, end).trim();
      this.at = end + 1;
      this.line++;
      if (content.length > MOST_IN_PROJECT.meshLineCharacters)
        this.fail(`this line is longer than the limit of ${MOST_IN_PROJECT.meshLineCharacters} characters`);
      if (content !== "") return content;
    }
    return this.fail("the file is cut short");
  }

  /** Exactly `least` numbers, unless `most` allows more. */
  row(least: number, most = least): number[] {
    const text = this.nextLine();
    if (this.at > this.text.length) this.fail("the file is cut short");
    const words = text.split(/\s+/);
    const values = words.map(numberOf);
    const bad = words[values.indexOf(undefined)];
    if (bad?.includes("***")) this.fail(`a value ${whyNotNumber("*****")}`);
    if (values.length < least || values.length > most || bad !== undefined) {
      const hint = bad?.includes(",") ? ". A mesh has blanks between its numbers, and decimal points" : "";
      this.fail(
        `expected ${least} number(s), not ${quote(text)}${bad?.startsWith("$") ? ": a count above is wrong" : hint}`,
      );
    }
    return values as number[];
  }

  /** A row of counts and tags. Two tags that a double cannot tell apart would be taken for one. */
  wholeRow(least: number, most = least): number[] {
    const values = this.row(least, most);
    const bad = values.find((value) => !Number.isSafeInteger(value));
    return bad === undefined ? values : this.fail(`${bad} cannot be a count or a tag: it is not whole, or too large`);
  }

  /** Refuses too many nodes or elements as soon as they are announced. */
  announce(what: "nodes" | "elements", count: number, isTotal = false): number {
    const most = what === "nodes" ? MOST.records : MOST_IN_PROJECT.meshElements;
    if (count < 0) this.fail(`there cannot be ${count} ${what}`);
    if (!isTotal) this.declared[what] += count;
    const total = isTotal ? count : this.declared[what];
    return total <= most ? count : this.fail(`the mesh has ${total} ${what}, more than the limit of ${most}`);
  }

  entity(dimension: number, tag: number): Entity {
    const entity = this.entities.get(`${dimension} ${tag}`) ?? { dimension, tag, groups: [], elements: [] };
    if (this.entities.set(`${dimension} ${tag}`, entity).size > MOST.records)
      this.fail(`the mesh has more shapes than the limit of ${MOST.records}`);
    return entity;
  }

  /** The coordinates at the start of these values. */
  point([x, y, z]: number[]): GmshMesh["nodes"][number] {
    if (Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) > MOST_IN_PROJECT.coordinate)
      this.fail(`this node lies beyond the limit of ${MOST_IN_PROJECT.coordinate} m from the origin`);
    return [x, y, z];
  }

  addNode(tag: number, point: GmshMesh["nodes"][number]): void {
    if (this.indices.has(tag)) this.fail(`node ${tag} is listed twice`);
    this.indices.set(tag, this.nodes.push(point) - 1);
  }

  typeOf(type: number): [number, number] {
    return (
      TYPES[type] ??
      this.fail(
        `elements of Gmsh's type ${type} are not supported: SAFIR takes first-order elements, and no pyramids. Mesh with Mesh.ElementOrder = 1`,
      )
    );
  }

  element(type: number, tags: number[]): number[] {
    const [, count] = this.typeOf(type);
    if (tags.length !== count) this.fail(`this element needs ${count} nodes, not ${tags.length}`);
    return tags.map((tag) => this.indices.get(tag) ?? this.fail(`there is no node ${tag}`));
  }
}

function readVersion4(reader: MeshReader): boolean {
  if (reader.seek("PartitionedEntities")) reader.fail("a partitioned mesh is not supported");
  if (reader.seek("Entities"))
    reader.section("Entities", () => {
      for (const [dimension, count] of reader.wholeRow(4).entries())
        for (let read = 0; read < count; read++) {
          const at = dimension === 0 ? 4 : 7;
          const row = reader.row(at + 1, Infinity);
          // The groups come after their count, and so do the shapes that bound this one.
          const bounds = at + 1 + row[at];
          if (row.length !== (dimension === 0 ? bounds : bounds + 1 + row[bounds]) || row[at] < 0)
            reader.fail("the counts on this line do not fit its number of values");
          reader.entity(dimension, row[0]).groups = row.slice(at + 1, at + 1 + row[at]).map(Math.abs);
        }
    });
  reader.section("Nodes", () => {
    const nodes: { dimension: number; entity: number; tag: number; point: GmshMesh["nodes"][number] }[] = [];
    const [blocks, total] = reader.wholeRow(4);
    reader.announce("nodes", total, true);
    for (let block = 0; block < blocks; block++) {
      const [dimension, entity, parametric, count] = reader.wholeRow(4);
      const length = 3 + (parametric ? dimension : 0);
      reader.announce("nodes", count);
      const tags: number[] = [];
      while (tags.length < count) tags.push(reader.wholeRow(1)[0]);
      for (const tag of tags) nodes.push({ dimension, entity, tag, point: reader.point(reader.row(length)) });
    }
    nodes.sort((a, b) => a.dimension - b.dimension || a.entity - b.entity);
    for (const { tag, point } of nodes) reader.addNode(tag, point);
  });
  reader.section("Elements", () => {
    const [blocks, total] = reader.wholeRow(4);
    reader.announce("elements", total, true);
    for (let block = 0; block < blocks; block++) {
      const [, tag, type, count] = reader.wholeRow(4);
      reader.announce("elements", count);
      const { elements } = reader.entity(reader.typeOf(type)[0], tag);
      for (let read = 0; read < count; read++)
        elements.push(reader.element(type, reader.wholeRow(2, Infinity).slice(1)));
    }
  });
  return [...reader.entities.values()].every(({ dimension, elements }) => dimension > 0 || elements.length > 0);
}

function readVersion2(reader: MeshReader): boolean {
  reader.section("Nodes", () => {
    for (let count = reader.announce("nodes", reader.wholeRow(1)[0]); count > 0; count--) {
      const [tag, ...point] = reader.row(4);
      reader.addNode(tag, reader.point(point));
    }
  });
  const seen = new Set<string>();
  reader.section("Elements", () => {
    for (let count = reader.announce("elements", reader.wholeRow(1)[0]); count > 0; count--) {
      const [, type, tagCount, ...rest] = reader.wholeRow(4, Infinity);
      if (tagCount < 2) reader.fail("this element does not say which shape it belongs to");
      const nodes = reader.element(type, rest.slice(tagCount));
      const entity = reader.entity(reader.typeOf(type)[0], rest[1]);
      const group = Math.abs(rest[0]);
      const membership = `${entity.dimension} ${entity.tag} in ${group}`;
      if (group > 0 && !seen.has(membership)) entity.groups.push(group);
      seen.add(membership);
      // An element is repeated for each of its groups.
      const key = `${type} ${entity.tag} ${nodes.toSorted()}`;
      if (!seen.has(key)) entity.elements.push(nodes);
      seen.add(key);
    }
  });
  return [...reader.entities.values()].every(({ groups }) => groups.length === 0);
}

/** Reads Gmsh's ASCII formats 4.1 and 2.2. */
export function readMsh(text: string, source: Source): GmshMesh {
  const reader = new MeshReader(text, source);
  if (!reader.seek("MeshFormat"))
    source.fail(1, text.trim() === "" ? "the file is empty" : "this is not a Gmsh mesh: it has no $MeshFormat");
  const [version, binary] = reader.row(3);
  if (binary || (version !== 4.1 && Math.floor(version) !== 2))
    reader.fail(`this mesh is ${binary ? "binary" : `in format ${version}`}. Save it as ASCII, in format 4.1 or 2.2`);
  reader.section("MeshFormat", () => reader.row(3));
  const whole = version === 4.1 ? readVersion4(reader) : readVersion2(reader);
  const entities = [...reader.entities.values()].sort((a, b) => a.dimension - b.dimension || a.tag - b.tag);
  for (const { elements, groups } of entities) {
    elements.sort((a, b) => rankOf(a) - rankOf(b));
    groups.sort((a, b) => a - b);
  }
  return { nodes: reader.nodes, entities, whole };
}
