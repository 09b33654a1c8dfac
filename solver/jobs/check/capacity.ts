import { readDeck } from "../../../parsers/safir/deck/read.ts";
import type { BeamSection, Deck, StructuralDeck } from "../../../parsers/safir/deck/schema.ts";
import { type Survey, surveyDeck } from "../../../parsers/safir/deck/survey.ts";
import { InputError, Source } from "../../../parsers/text/diagnostics.ts";
import { limitBeams, limitFibres } from "../../frame/definition/limits.ts";
import { orderWithinLimit } from "../../linalg/ldl.ts";
import type { Graph } from "../../linalg/ordering.ts";
import { ModelError } from "../../model-error.ts";
import { findSectionFiles, locateSection, readStored } from "../analyses/index.ts";
import { loadDeckOrProject } from "../convert/index.ts";
import { deckText, type InputFile, type Loaded } from "../documents/index.ts";

// The solver's limits of size, applied before the work that they are to prevent.

/** Nothing more is worth saying of such a model, nor the time to find it. */
export class TooLarge extends InputError {}

type Fibres = { fibres: readonly { material: number }[] };

/** Bytes. A shorter deck is read in full in a moment. */
const LONG_DECK = 300_000;
/** Elements. If so many of a mesh have too much fill, the whole has. */
const SAMPLE = 200_000;

function within(file: string, line: number | undefined, limit: () => void): void {
  try {
    limit();
  } catch (error) {
    if (error instanceof ModelError) throw new TooLarge({ file, line, message: error.message });
    throw error;
  }
}

/** `sectionOf` gives the fibres of a section type, or nothing if they cannot be found. */
export function limitFibresOf(
  { deck, file, source }: Loaded<StructuralDeck>,
  types: Iterable<number>,
  sectionOf: (type: BeamSection) => Fibres | undefined,
): void {
  const uses = new Map<number, number>();
  for (const type of types) uses.set(type, (uses.get(type) ?? 0) + 1);
  let points = 0;
  for (const [number, beams] of uses) {
    const type = deck.beams?.sections[number - 1];
    const bearing = type?.materials.filter(({ global }) => deck.materials[global - 1]?.name !== "INSULATION");
    const locals = new Set(bearing?.map(({ local }) => local));
    const fibres = (type && sectionOf(type))?.fibres.filter(({ material }) => locals.has(material)).length ?? 0;
    points += (deck.beams?.gaussPoints ?? 0) * beams * fibres;
  }
  within(file.path, source.lineOf("BEAM"), () => limitFibres(points));
}

/** The nodes of the first `most` elements, each with its equations. A beam's middle node adds next to nothing. */
function graphOf(deck: Deck, { elements }: Survey, most: number): Graph {
  const corners = Array.from({ length: deck.dimension === 2 ? 4 : 8 }, (_, at) => at);
  const families = (
    deck.analysis === "structural"
      ? [
          { block: "NODOFTRUSS", places: [0, 1], equations: deck.dimension },
          { block: "NODOFBEAM", places: [0, 2], equations: deck.dimension === 2 ? 3 : 7 },
        ]
      : [{ block: "NODOFSOLID", places: corners, equations: 1 }]
  ).map((family) => ({ ...family, ...elements.get(family.block) }));
  const total = families.reduce((sum, { count = 0 }) => sum + Math.min(count, most), 0);
  const [start, items] = [new Int32Array(total + 1), new Int32Array(8 * total)];
  const [vertices, lastClique, weights] = [0, 1, 2].map(() => new Int32Array(deck.nodeCount + 1));
  let [size, clique, end] = [0, 0, 0];
  for (const { count = 0, width = 0, numbers = [], places, equations } of families)
    for (let element = 0; element < Math.min(count, most); element++) {
      clique++;
      for (const place of places) {
        const node = numbers[width * element + place];
        if (!(node > 0 && node <= deck.nodeCount) || lastClique[node] === clique) continue;
        lastClique[node] = clique;
        vertices[node] ||= ++size;
        weights[vertices[node] - 1] = equations;
        items[end++] = vertices[node] - 1;
      }
      start[clique] = end;
    }
  return { size, cliques: { start, items }, weights: weights.subarray(0, size) };
}

/** Refuses a long deck whose model the solver would refuse. A damaged one is left to its reader. */
export function limitLongDeck(
  file: InputFile,
  sectionOf: (outline: Loaded<StructuralDeck>, type: BeamSection) => Fibres | undefined,
): void {
  if (!((file.size ?? 0) > LONG_DECK)) return;
  const survey = surveyDeck(deckText(file));
  const source = new Source(file.path);
  const deck = source.attempt(() => readDeck(survey.outline, source));
  if (!deck || !(deck.nodeCount > 0)) return;
  const beams = survey.elements.get("NODOFBEAM");
  if (deck.analysis === "structural" && beams) {
    within(file.path, source.lineOf("BEAM"), () => limitBeams(beams.count));
    const types = Array.from({ length: beams.count }, (_, at) => beams.numbers[beams.width * at + deck.dimension + 1]);
    const outline = { deck, file, source };
    limitFibresOf(outline, types, (type) => source.attempt(() => sectionOf(outline, type)));
  }
  const isLong = [...survey.elements.values()].some(({ count }) => count > 1.2 * SAMPLE);
  for (const most of isLong && deck.dimension === 3 ? [SAMPLE, Infinity] : [Infinity])
    within(file.path, source.lineOf("NNODE"), () => orderWithinLimit(graphOf(deck, survey, most)));
}

/** The materials of a section's fibres, with no checks. Its images in mirrors are not counted. */
export function fibresAtHand(frame: Loaded, type: BeamSection): { fibres: { material: number }[] } | undefined {
  const { stem, stored } = locateSection(frame, type);
  if (stored) return readStored(stored, undefined, frame.source);
  const { thermalDeck } = findSectionFiles(frame.file, stem);
  const deck = thermalDeck && loadDeckOrProject(thermalDeck).deck;
  return deck?.analysis === "thermal" ? { fibres: deck.solids } : undefined;
}
