import { across, add, cross, inner, norm, scale, subtract, unit, type Vec3 } from "../../linalg/space.ts";
import type { FrameProblem } from "../definition/problem.ts";
import { type Span, upOf } from "./spans.ts";

/** Each node's translation. */
export type Movement = (node: number) => Vec3;

export interface Deflection {
  span: Span;
  node: number;
  /** m */
  size: number;
  /** The length that it is judged against, m. */
  length: number;
}

/** How far each node of a span has moved relative to the points that hold the span. */
export function relativeMoves(problem: FrameProblem, { kind, nodes }: Span, movement: Movement): Vec3[] {
  const [first, last] = [nodes[0], nodes[nodes.length - 1]];
  const chord = subtract(problem.nodes[last], problem.nodes[first]);
  const [start, drift] = [movement(first), subtract(movement(last), movement(first))];
  return nodes.map((node) => {
    const share =
      kind === "cantilever"
        ? 0
        : inner(subtract(problem.nodes[node], problem.nodes[first]), chord) / inner(chord, chord) || 0;
    return subtract(movement(node), add(start, scale(share, drift)));
  });
}

/** A beam's vertical deflection. For a column, its bow; and its sway, judged as a cantilever's. */
export function deflections(problem: FrameProblem, span: Span, movement: Movement): Deflection[] {
  const { kind, nodes, length } = span;
  const [first, last] = [nodes[0], nodes[nodes.length - 1]];
  const axis = unit(subtract(problem.nodes[last], problem.nodes[first]));
  const up = upOf(problem);
  const sizeOf = (move: Vec3): number => (kind === "column" ? norm(across(move, axis)) : Math.abs(inner(move, up)));
  const all = relativeMoves(problem, span, movement).map((move, index) => ({
    span,
    node: nodes[index],
    size: sizeOf(move),
    length,
  }));
  if (kind !== "column") return all;
  const top = inner(axis, up) > 0 ? last : first;
  return [...all, { span, node: top, size: sizeOf(subtract(movement(last), movement(first))), length: 2 * length }];
}

/** A beam's horizontal deflection, across its span. */
export function sidewaysBows(problem: FrameProblem, span: Span, movement: Movement): Deflection[] {
  const { kind, nodes, length } = span;
  if (kind === "column") return [];
  const side = unit(cross(subtract(problem.nodes[nodes[nodes.length - 1]], problem.nodes[nodes[0]]), upOf(problem)));
  return relativeMoves(problem, span, movement).map((move, index) => ({
    span,
    node: nodes[index],
    size: Math.abs(inner(move, side)),
    length,
  }));
}
