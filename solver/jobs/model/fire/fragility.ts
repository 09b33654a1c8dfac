import { type Compartment, factorK, fuelShare, parametricFire, peakWhen } from "../../../fire/parametric.ts";
import { LIMIT_MINUTES } from "./options.ts";

// A fuel-controlled fire can be right by Annex A, and yet much cooler than that of nearly the same compartment.

/** Of the fire load at which control changes. It and the next are our choice, not the standard's. */
const NEAR = 0.8;
const SMALL_K = 0.5;

const figure = (value: number): number => Number(value.toPrecision(4));
const celsius = (value: number): string => `${value.toFixed(0)} C`;

/** As the user gave them: MJ for each m2 of floor, and m2. */
interface Given {
  fireLoad: number;
  openingArea: number;
}

function jumpWarning(compartment: Compartment, { fireLoad, openingArea }: Given): string | undefined {
  const share = fuelShare(compartment);
  const [faster, minutes = 0] =
    Object.entries(LIMIT_MINUTES).find(([, each]) => each / 60 < compartment.limitTime) ?? [];
  const quicker = { ...compartment, limitTime: minutes / 60 };
  const growthDecides = faster !== undefined && parametricFire(quicker).control === "ventilation";
  if (share < NEAR && !growthDecides) return undefined;
  const beyond = peakWhen("ventilation", { ...compartment, fireLoad: compartment.fireLoad / share });
  const others = [
    `openings under ${figure(openingArea * share)} m2`,
    ...(growthDecides ? [`${faster} growth (${celsius(peakWhen("ventilation", quicker))})`] : []),
  ];
  return `this fire is fuel controlled, and peaks at ${celsius(peakWhen("fuel", compartment))}. Above a fire load of ${figure(fireLoad / share)} MJ/m2 it is ventilation controlled, and Annex A's peak jumps to ${celsius(beyond)}. It also jumps with ${others.join(", or with ")}. Check the structure in both fires`;
}

function factorWarning(compartment: Compartment, { fireLoad }: Given): string | undefined {
  const k = factorK(compartment);
  if (k >= SMALL_K) return undefined;
  const more = parametricFire({ ...compartment, fireLoad: 1.1 * compartment.fireLoad });
  return `Annex A's factor k is only ${k.toPrecision(2)}, so the peak of ${celsius(peakWhen("fuel", compartment))} depends steeply on the compartment: a fire load of ${figure(1.1 * fireLoad)} MJ/m2 gives ${celsius(more.at(more.peakTime))}. Check the structure with more fuel and smaller openings too`;
}

export function fragilityWarnings(compartment: Compartment, given: Given): string[] {
  if (parametricFire(compartment).control !== "fuel") return [];
  return [jumpWarning, factorWarning].flatMap((warning) => warning(compartment, given) ?? []);
}
