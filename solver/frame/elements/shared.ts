import type { Section } from "../fibres/section.ts";

const kept = new WeakMap<Section, Map<string, unknown>>();

/**
 * Makes something once for all the beams of a section that ask with the same key. A building has thousands of beams
 * and few lengths, and what they share stays in the processor's cache.
 */
export function shared<T>(section: Section, key: string, make: () => T): T {
  const known = kept.get(section) ?? new Map<string, unknown>();
  kept.set(section, known);
  if (!known.has(key)) known.set(key, make());
  return known.get(key) as T;
}
