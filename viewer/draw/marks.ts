import type { Layer } from "@deck.gl/core";
import { LineLayer, ScatterplotLayer, TextLayer } from "@deck.gl/layers";
import type { Vec3 } from "../../solver/jobs/drawing/index.ts";
import type { Rgb, Theme } from "./colours.ts";

// Lines, rings and labels, drawn over everything at a fixed size on the screen.

export interface Segment {
  from: Vec3;
  to: Vec3;
  colour?: Rgb;
}

export interface Label {
  at: Vec3;
  text: string;
  colour?: Rgb;
}

const ON_TOP = { depthCompare: "always", depthWriteEnabled: false } as const;
const point = (at: Vec3): [number, number, number] => at as [number, number, number];

export function lines(
  id: string,
  data: readonly Segment[],
  colour: Rgb,
  width = 1,
  { opacity = 1, hidden = false } = {},
): Layer {
  return new LineLayer<Segment>({
    id,
    data,
    getSourcePosition: ({ from }) => point(from),
    getTargetPosition: ({ to }) => point(to),
    getColor: (segment) => [...(segment.colour ?? colour), 255 * opacity],
    getWidth: width,
    updateTriggers: { getColor: colour },
    parameters: hidden ? {} : ON_TOP,
  });
}

export function rings(id: string, data: readonly Vec3[], colour: Rgb, radius: number, fill?: Rgb): Layer {
  return new ScatterplotLayer<Vec3>({
    id,
    data,
    getPosition: point,
    radiusUnits: "pixels",
    lineWidthUnits: "pixels",
    getRadius: radius,
    getLineWidth: 2,
    getLineColor: colour,
    getFillColor: fill ?? colour,
    filled: fill !== undefined,
    stroked: true,
    billboard: true,
    parameters: ON_TOP,
  });
}

export function labels(id: string, data: readonly Label[], theme: Theme, offset: [number, number] = [0, 0]): Layer {
  return new TextLayer<Label>({
    id,
    data,
    getPosition: ({ at }) => point(at),
    getText: ({ text }) => text,
    getColor: ({ colour }) => colour ?? theme.ink,
    getSize: 12,
    getPixelOffset: offset,
    fontFamily: "system-ui, sans-serif",
    fontWeight: 500,
    fontSettings: { fontSize: 24 },
    characterSet: "auto",
    background: true,
    backgroundPadding: [2, 1],
    getBackgroundColor: [...theme.background, 215],
    updateTriggers: { getColor: theme },
    parameters: ON_TOP,
  });
}
