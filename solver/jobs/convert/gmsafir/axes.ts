import type { Fields } from "../../../../parsers/gmsafir/fields.ts";
import type { Entity } from "../../../../parsers/gmsafir/msh.ts";
import { across, add, cross, norm, scale, subtract, unit, type Vec3, vec3 } from "../../../linalg/space.ts";
import { endsOf } from "./curves.ts";
import { type Model, shapeName } from "./model.ts";

const PROPERTY = "Beam Section Local Axes";
const PARALLEL = 1e-9;

function definitionOf(model: Model, fields: Fields): Fields {
  const key = "LAX Name";
  const found = model.named(model.project.axes, fields.text(key), 1, fields.lineOf(key), "set of local axes");
  model.warnOfEnding(model.project.axes, found, fields.lineOf(key));
  return found.fields;
}

/**
 * Turns the elements of curves as GmSAFIR does. The first curve with a set of axes is to run from its lower point
 * number to its higher, or back if the set is reversed; when it must turn, so do the others with that set.
 * Single curves and groups are judged apart. A mesh saved after GmSAFIR has turned it is left as it is.
 */
export function turnCurves(model: Model): void {
  const verdicts = new Map<string, boolean>();
  const turning = new Set<Entity>();
  for (const assignment of model.project.assignments.filter(({ property }) => property === PROPERTY)) {
    const axes = definitionOf(model, assignment.fields);
    const key = `${axes.line} ${assignment.physical}`;
    for (const curve of model.targetsOf(assignment)) {
      const [start, end] = endsOf(curve);
      if (!verdicts.has(key)) verdicts.set(key, start > end !== axes.flag("Reverse x' axis", false));
      if (verdicts.get(key)) turning.add(curve);
    }
  }
  for (const { elements } of turning) for (const element of elements) element.reverse();
}

/** Global Y, turned about global X, then carried along by the shortest rotation from X to the member. */
function byAngle(degrees: number, along: Vec3): Vec3 {
  const y: Vec3 = [0, Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const axis = cross([1, 0, 0], along);
  const sine = norm(axis);
  if (sine < PARALLEL) return along[0] > 0 ? y : [0, y[2], y[1]];
  return add(add(y, cross(axis, y)), scale((1 - along[0]) / sine ** 2, cross(axis, cross(axis, y))));
}

/** From the middle of a curve's first element to its orientation node. */
export function towardsY(model: Model, curve: Entity, beam: Fields): Vec3 {
  const use =
    model.one(PROPERTY, curve) ??
    model.source.fail(beam.line, `${shapeName(curve)} is a 3D beam, and needs ${PROPERTY}`);
  const axes = definitionOf(model, use.fields);
  const points = model.mesh.nodes;
  const [start, end] = endsOf(curve);
  if (start === end) model.source.fail(beam.line, `${shapeName(curve)} is closed, so it has no local axes. Split it`);
  const along = unit(subtract(points[end], points[start]));
  const isStraight = curve.elements.every(
    ([node]) => norm(across(subtract(points[node], points[start]), along)) < 1e-6,
  );
  if (!isStraight)
    model.source.warn(
      beam.line,
      `${shapeName(curve)} is curved, but has one orientation node, as in GmSAFIR. Check its axes`,
    );
  if (axes.flag("Check=LAX from local angle")) return byAngle(axes.number("Rotation angle"), along);
  const key = "y'(dx,dy,dz)";
  // GmSAFIR does not bring the projection back to unit length.
  const y = across(unit(vec3(axes.numbers(key, 3))), along);
  return norm(y) > 1e-6 ? y : axes.fail(key, `is zero or lies along ${shapeName(curve)}, so it gives no y axis`);
}
