import { z } from "zod";

const real = z.number();
const id = z.int().positive();
const count = z.int().nonnegative();
const name = z.string();
const record = z.strictObject;

/** Section forces at one Gauss point, under the names of their tags. */
const forces = record({
  N: real.optional(),
  Mz: real.optional(),
  My: real.optional(),
  Mw: real.optional(),
  Mr2: real.optional(),
  Vz: real.optional(),
  Vy: real.optional(),
});

const model = record({
  /** TEMPERAT, TORSION, STATIC, DYNAMIC or STATICCOLD. */
  type: name,
  dimension: z.union([z.literal(2), z.literal(3)]),
  maxDofs: id,
  nodes: z.array(z.array(real)),
  fixations: z.array(record({ node: id, dofs: z.array(record({ dof: id, function: name })) })),
  materials: z.array(name),
  /** `nodes` is padded with zeros. */
  solids: z.array(record({ nodes: z.array(count).max(8), material: id })).optional(),
  frontiers: z.array(record({ element: id, faces: z.array(record({ face: id, function: name })) })).optional(),
  warping: z.array(real).optional(),
  beams: record({
    gaussPoints: count,
    maxFibres: count,
    sections: z.array(name),
    /** `nodes`: start, middle, end and, in 3D, the orientation node. */
    elements: z.array(record({ nodes: z.array(id).max(4), type: id })),
  }).optional(),
  trusses: z.array(record({ nodes: z.array(id).length(2), type: id })).optional(),
});

const step = record({
  time: real,
  temperatures: z.array(real).optional(),
  /** For each node, one value a degree of freedom. */
  displacements: z.array(z.array(real)).optional(),
  reactions: z.array(record({ node: id, values: z.array(real) })).optional(),
  /** For each beam, each Gauss point. */
  beamForces: z.array(z.array(forces)).optional(),
  trussForces: z.array(real).optional(),
});

export const resultSchema = record({
  model,
  steps: z.array(step),
  /** Its run did not finish. */
  incomplete: z.literal(true).optional(),
});

export type ResultModel = z.infer<typeof model>;
export type ResultStep = z.infer<typeof step>;
export type SectionForces = z.infer<typeof forces>;
export type Result = z.infer<typeof resultSchema>;
