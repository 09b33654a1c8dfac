import { interpolate } from "../linalg/interpolate.ts";

/** A function of time in seconds: a gas temperature, a flux, a load factor or a displacement. */
export interface TimeFunction {
  at(seconds: number): number;
  /** Times where it starts or stops rising or falling. A step that jumped one would miss a peak. */
  turningPoints?: readonly number[];
}

/** Linear between the points, constant before the first and after the last. */
export function tabulated(points: readonly (readonly [number, number])[]): TimeFunction {
  const times = points.map(([time]) => time);
  const values = points.map(([, value]) => value);
  const trend = (index: number): number => Math.sign(values[index + 1] - values[index]) || 0;
  return {
    at: (seconds) => interpolate(times, values, seconds),
    turningPoints: times.filter((_, index) => trend(index - 1) !== trend(index)),
  };
}

/** The times from zero to `until` between which a function only rises or only falls. */
export function cornerTimes({ turningPoints = [] }: TimeFunction, until: number): number[] {
  return [0, ...turningPoints.filter((time) => time > 0 && time < until), until];
}
