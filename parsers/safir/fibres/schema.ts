import { z } from "zod";

const real = z.number();

const fibre = z.strictObject({
  y: real,
  z: real,
  area: real.nonnegative(),
  material: z.int().positive(),
  residualStress: real,
});
const torsion = z.strictObject({
  /** For each fibre: w in m2, dw/dz, dw/dy. */
  warping: z.array(z.tuple([real, real, real])),
  GJ: real.nonnegative(),
});
const record = z.strictObject({ time: real, temperatures: z.array(real) });

/** The content of a .TEM or a .TOR file: a .TOR is a cold section with a torsion block. */
export const fibreSectionSchema = z
  .strictObject({
    titles: z.array(z.string()).optional(),
    nodeLine: z.tuple([real, real]),
    torsionCentre: z.tuple([real, real]),
    fibres: z.array(fibre).min(1),
    torsion: torsion.optional(),
    state: z.enum(["HOT", "COLD", "HASEMI", "LOCAFI", "CFD"]),
    records: z.array(record),
  })
  .refine(
    ({ fibres, torsion, records }) =>
      (torsion?.warping ?? fibres).length === fibres.length &&
      records.every(({ temperatures }) => temperatures.length === fibres.length),
    "the warping and each record need one value for each fibre",
  );

export type FibreSection = z.infer<typeof fibreSectionSchema>;
export type Fibre = z.infer<typeof fibre>;
export type TorsionBlock = z.infer<typeof torsion>;
export type TemperatureRecord = z.infer<typeof record>;
