import { DOF, LOCAL } from "./space-strains.ts";

/** Global degrees of freedom of the space beam. */
export const SIZE = 15;

/** The rows of T other than the six turns have only these entries: local, global, value. */
export const UNIT_ENTRIES = [
  [DOF.elongation, 0, -1],
  [DOF.elongation, 7, 1],
  [DOF.startWarping, 6, 1],
  [DOF.endWarping, 13, 1],
  [DOF.middle, 14, 1],
];
const [unitRow, unitSign] = [new Int32Array(SIZE), new Float64Array(SIZE)];
for (const [row, column, sign] of UNIT_ENTRIES) [unitRow[column], unitSign[column]] = [row, sign];

/** One column of K T. */
const product = new Float64Array(LOCAL);

/** target = T' K T for a symmetric K. The turns, rows 1 to 6 of T, are written out. */
export function setCongruent(target: Float64Array, t: Float64Array, k: Float64Array): void {
  for (let j = 0; j < SIZE; j++) {
    const t1 = t[SIZE + j],
      t2 = t[2 * SIZE + j],
      t3 = t[3 * SIZE + j],
      t4 = t[4 * SIZE + j],
      t5 = t[5 * SIZE + j],
      t6 = t[6 * SIZE + j];
    const row = unitRow[j],
      sign = unitSign[j];
    for (let p = 0, at = 0; p < LOCAL; p++, at += LOCAL)
      product[p] =
        k[at + row] * sign +
        k[at + 1] * t1 +
        k[at + 2] * t2 +
        k[at + 3] * t3 +
        k[at + 4] * t4 +
        k[at + 5] * t5 +
        k[at + 6] * t6;
    const p1 = product[1],
      p2 = product[2],
      p3 = product[3],
      p4 = product[4],
      p5 = product[5],
      p6 = product[6];
    for (let i = 0; i <= j; i++)
      target[i * SIZE + j] = target[j * SIZE + i] =
        unitSign[i] * product[unitRow[i]] +
        t[SIZE + i] * p1 +
        t[2 * SIZE + i] * p2 +
        t[3 * SIZE + i] * p3 +
        t[4 * SIZE + i] * p4 +
        t[5 * SIZE + i] * p5 +
        t[6 * SIZE + i] * p6;
  }
}
