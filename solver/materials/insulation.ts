import { demand, type Surface, type ThermalMaterial } from "./material.ts";

/** J/kg */
export const LATENT_HEAT_OF_WATER = 2.257e6;

export interface Moisture {
  /** kg/m3 */
  water: number;
  start: number;
  end: number;
}

/** C. Assumed for old decks, which give no range. */
export const OLD_EVAPORATION = [100, 120];

/**
 * Old decks have no range of evaporation, so their surface's values stand two places earlier. If such a line is padded
 * to the new length, its convection is taken for the range, and its emissivity for the convection.
 * `values` begin at the range; `lengths` are those of the old line and the new.
 */
export function oldLayoutIn(
  [start, end, hot, ...rest]: readonly number[],
  lengths: [number, number],
): string | undefined {
  const isRange = start >= 50 && (end > start || start === OLD_EVAPORATION[0]);
  // With no range at all, only an emissivity that nothing follows gives the old line away.
  const isSuspect = start === 0 && end === 0 ? hot > 0 && rest[1] === 0 && rest[0] !== hot : !isRange;
  if (!isSuspect || hot > 1) return undefined;
  return `its values do not fit the layout of ${lengths[1]}, which would have evaporation from ${start} to ${end} C and a convection of ${hot}. Give only the ${lengths[0]} old values, or put the range (such as ${OLD_EVAPORATION.join(" ")}) after the water`;
}

/** J/m3K that the water takes up within its range. */
export function evaporation({ water, start, end }: Moisture): number {
  demand(water >= 0, "the water content cannot be negative");
  demand(water === 0 || end > start, `evaporation must end above ${start} C, where it starts`);
  return water === 0 ? 0 : (water * LATENT_HEAT_OF_WATER) / (end - start);
}

/** Constant properties. Its water takes up latent heat evenly from `start` to `end`, and does not condense again. */
export class Insulation implements ThermalMaterial {
  private readonly latentPerKelvin: number;

  constructor(
    private readonly k: number,
    /** J/m3K, dry. */
    private readonly dryCapacity: number,
    private readonly moisture: Moisture,
    readonly surface: Surface,
  ) {
    demand(k > 0 && dryCapacity > 0, "the conductivity, specific heat and density must be positive");
    this.latentPerKelvin = evaporation(moisture);
  }

  conductivity(): number {
    return this.k;
  }

  enthalpy(celsius: number, peak: number): number {
    const { start, end } = this.moisture;
    return this.dryCapacity * celsius + this.latentPerKelvin * Math.min(end, Math.max(start, celsius, peak));
  }

  capacity(celsius: number, peak: number): number {
    const evaporating = celsius >= Math.max(peak, this.moisture.start) && celsius < this.moisture.end;
    return this.dryCapacity + (evaporating ? this.latentPerKelvin : 0);
  }
}
