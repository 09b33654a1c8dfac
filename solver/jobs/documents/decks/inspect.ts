import type { Source } from "../../../../parsers/text/diagnostics.ts";
import { type Vec3, vec3 } from "../../../linalg/space.ts";
import { inspectFrame } from "./inspect-frame.ts";
import { inspectOrder } from "./inspect-order.ts";
import { inspectSection } from "./inspect-section.ts";
import { inspectUnits } from "./inspect-units.ts";
import type { Loaded } from "./load.ts";

const inspected = new WeakSet<Source>();

/** The nodes whose position is known, by their number. */
function pointsOf({ deck, source }: Loaded): Map<number, Vec3> {
  const points = new Map<number, Vec3>();
  const twice: number[] = [];
  for (const node of deck.nodes) {
    if (points.has(node.id)) twice.push(node.id);
    if (source.isReadable(node)) points.set(node.id, vec3(node.coordinates, 0, deck.dimension));
  }
  for (const id of twice) points.delete(id);
  return points;
}

/** Looks at the model that a deck describes, for `run` and `check` alike. It passes over damaged records. */
export function inspectDeck(loaded: Loaded): void {
  const { deck, source } = loaded;
  if (deck.generators || inspected.has(source)) return;
  inspected.add(source);
  const points = pointsOf(loaded);
  inspectUnits(deck, points, source);
  if (deck.analysis === "structural") inspectFrame(deck, points, source);
  else inspectSection(deck, points, source);
  inspectOrder(source);
}
