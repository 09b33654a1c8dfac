import { ticks } from "d3-array";
import { formatNumber } from "./quantities.ts";
import type { Legend } from "./scene.ts";

// The words of a legend, the same on the page and in a saved picture.

export const legendTitle = (legend: Legend): string =>
  "unit" in legend ? `${legend.title}, ${legend.unit.label}` : legend.title;

/** Round values along a scale, with both of its ends, in the unit shown. `share` runs from 0 to 1. */
export function legendTicks({ scale, unit }: Extract<Legend, { scale: unknown }>): { share: number; text: string }[] {
  const [min, max] = [scale.min * unit.factor, scale.max * unit.factor];
  const digits = Math.min(7, 3 + Math.max(0, Math.floor(Math.log10(Math.max(-min, max) / (max - min)))));
  const all = [min, ...ticks(min, max, 5), max].map((value) => ({
    share: (value - min) / (max - min),
    text: formatNumber(value, digits),
  }));
  return all.filter(({ share }, index) => index === 0 || index === all.length - 1 || (share > 0.09 && share < 0.91));
}
