import { kernels } from "../../kernels/kernels.ts";
import type { UniaxialLaw } from "../../materials/material.ts";
import { AMBIENT, type SectionDefinition } from "../definition/problem.ts";
import { SteelFibres } from "./steel-fibres.ts";

/**
 * A section's strains are the axial strain at the node line, then the curvature about z, the curvature about y,
 * the slope of the rate of twist, and half the square of that rate. A bar uses the first, a plane beam the first two.
 */
export const STRAINS = 5;
export type StrainCount = 1 | 2 | typeof STRAINS;

/** The fibres of a section at one time, shared by every element of that type. */
export class Section {
  readonly count: number;
  readonly area: Float64Array;
  /** For each fibre, the strain that a unit of each section strain gives it: 1, -y, z, warping, y^2 + z^2. */
  readonly levers: Float64Array;
  readonly stateOffsets: Int32Array;
  /** The strain at which each fibre, never loaded, is free of stress; and the mechanical strains between which it is linear. */
  readonly freeStrain: Float64Array;
  readonly lowestLinear: Float64Array;
  readonly highestLinear: Float64Array;
  /** If every fibre were linear, the forces would be `stiffness` times the strains, less `freeForces`. */
  readonly stiffness = new Float64Array(STRAINS * STRAINS);
  readonly freeForces = new Float64Array(STRAINS);
  /** The longest lever of each strain, and the total strains between which every fibre is linear. */
  private readonly reach = new Float64Array(STRAINS);
  private readonly allLinear = { from: 0, to: 0 };
  /** Work space for its points. */
  readonly work: Record<"strains" | "stresses" | "slopes" | "response", Float64Array>;
  /** The fast path, if every fibre is of carbon steel. */
  readonly steel: SteelFibres | undefined;
  /** Every fibre is asked for its stress, with no short cut. */
  readonly plain: boolean;
  laws: UniaxialLaw[];
  GJ: number;
  private readonly coldModulus: Float64Array;

  constructor(
    private readonly definition: SectionDefinition,
    private readonly options: { thermalStrain: boolean; hotTorsion: boolean; plain?: boolean },
  ) {
    const { fibres } = definition;
    this.count = fibres.length;
    this.area = Float64Array.from(fibres, ({ area }) => area);
    this.levers = Float64Array.from(fibres.flatMap(({ y, z, warping }) => [1, -y, z, warping, y * y + z * z]));
    for (const [at, lever] of this.levers.entries())
      this.reach[at % STRAINS] = Math.max(this.reach[at % STRAINS], Math.abs(lever));
    this.stateOffsets = new Int32Array(this.count + 1);
    for (const [i, { material }] of fibres.entries())
      this.stateOffsets[i + 1] = this.stateOffsets[i] + material.stateSize;
    [this.freeStrain, this.lowestLinear, this.highestLinear] = [0, 1, 2].map(() => new Float64Array(this.count));
    const perFibre = (): Float64Array => new Float64Array(this.count);
    this.work = { strains: perFibre(), stresses: perFibre(), slopes: perFibre(), response: new Float64Array(2) };
    this.laws = fibres.map(({ material }) => material.at(AMBIENT));
    this.coldModulus = Float64Array.from(this.laws, ({ modulus }) => modulus);
    this.GJ = definition.GJ;
    this.plain = options.plain ?? false;
    const vector = !this.plain && this.laws.every((law) => law.packEllipse) ? kernels() : undefined;
    this.steel = vector && new SteelFibres(vector, this.count);
  }

  /** Whether these strains are certain to leave every fibre linear: a bound that looks at no fibre. */
  isLinearUnder(strains: Float64Array, size: StrainCount): boolean {
    let spread = 0;
    for (let k = 1; k < size; k++) spread += this.reach[k] * Math.abs(strains[k]);
    return strains[0] - spread > this.allLinear.from && strains[0] + spread < this.allLinear.to;
  }

  /** `share` below 1 gives that part of the heating, for bringing the state at time zero on gradually. */
  heat(seconds: number, share = 1): void {
    const { fibres, GJ } = this.definition;
    const { levers, stiffness, freeForces } = this;
    const temperatures = this.definition.temperatures(seconds);
    const peaks = this.definition.peaks?.(seconds) ?? temperatures;
    const partOf = (celsius: number): number => AMBIENT + share * (celsius - AMBIENT);
    this.laws = fibres.map(({ material }, i) => material.at(partOf(temperatures[i]), partOf(peaks[i])));
    stiffness.fill(0);
    freeForces.fill(0);
    let [cold, hot] = [0, 0];
    const allLinear = Object.assign(this.allLinear, { from: -Infinity, to: Infinity });
    for (const [i, { residualStress, torsionShare, area }] of fibres.entries()) {
      const law = this.laws[i];

      const free =
        (this.options.thermalStrain ? law.thermalStrain : 0) - (share * residualStress) / this.coldModulus[i];
      this.freeStrain[i] = free;
      this.steel?.set(i, law, free, area, levers);
      this.lowestLinear[i] = -law.compressionLimit;
      this.highestLinear[i] = law.tensionLimit;
      allLinear.from = Math.max(allLinear.from, free - law.compressionLimit);
      allLinear.to = Math.min(allLinear.to, free + law.tensionLimit);
      for (let row = 0; row < STRAINS; row++) {
        const weight = law.modulus * area * levers[STRAINS * i + row];
        freeForces[row] += weight * free;
        for (let column = 0; column < STRAINS; column++)
          stiffness[STRAINS * row + column] += weight * levers[STRAINS * i + column];
      }
      cold += torsionShare * this.coldModulus[i];
      hot += torsionShare * law.modulus;
    }
    this.GJ = this.options.hotTorsion && cold > 0 ? (GJ * hot) / cold : GJ;
  }
}
