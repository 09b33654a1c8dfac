import type { Source } from "../../../../parsers/text/diagnostics.ts";

/** SAFIR reads these lines in this order. Each kind of deck has some of them. */
const ORDER = `
  NNODE NDIM NDOFMAX TEMPERAT TORSION STATIC DYNAMIC STATICCOLD TETA TINITIAL NLOAD OBLIQUE COMEBACK NMAT ELEMENTS NODES
  NODELINE YC_ZC FIXATIONS NODOFBEAM NODOFSOLID FRONTIER SYMMETRY PRECISION LOADS MASS MATERIALS TIME EPSTH NOEPSTH
  IMPRESSION`
  .trim()
  .split(/\s+/);

export function inspectOrder(source: Source): void {
  const lineOf = (keyword: string): number => source.lineOf(keyword) ?? 0;
  if (lineOf("NDOFMAX") === 0) return; // a GmSAFIR project has its keys in any order
  const present = ORDER.filter((keyword) => lineOf(keyword) > 0);
  const early = present.findIndex((keyword, at) => at > 0 && lineOf(keyword) < lineOf(present[at - 1]));
  if (early > 0)
    source.warn(
      present[early],
      `${present[early]} comes before ${present[early - 1]}, and SAFIR stops at lines out of order. Write them as ${present.slice(Math.max(0, early - 3), early + 3).join(", ")}`,
      // Only of the opening lines is that known from a report.
      { severity: ORDER.indexOf(present[early]) <= ORDER.indexOf("NMAT") ? "error" : "warning" },
    );
}
