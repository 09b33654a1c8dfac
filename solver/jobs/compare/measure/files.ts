import { InputError } from "../../../../parsers/text/diagnostics.ts";
import type { InputFile } from "../../documents/index.ts";
import type { Criteria } from "./criteria.ts";
import type { Pairing } from "./folders.ts";
import { type Comparison, worstOf } from "./outcome.ts";
import { comparePair, type DrawnPair } from "./pair.ts";

function compareOrReport(ours: InputFile, reference: InputFile, criteria: Criteria): DrawnPair | undefined {
  try {
    return comparePair(ours, reference, criteria);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const names = { ours: ours.path, reference: reference.path };
    return {
      pair: { ...names, status: "unreadable", gaps: [], warnings: [], errors: [...error.diagnostics] },
      plots: {},
    };
  }
}

/** Compares each pair. With `keepGoing`, one that cannot be read is reported instead of thrown. */
export function compareFiles(
  pairing: Pairing,
  criteria: Criteria,
  keepGoing: boolean,
): { comparison: Comparison; drawn: DrawnPair[] } {
  const ignored = [...pairing.ignored];
  const drawn = pairing.pairs.flatMap((files) => {
    const compared = (keepGoing ? compareOrReport : comparePair)(...files, criteria);
    if (!compared) ignored.push(...files);
    return compared ?? [];
  });
  const pairs = drawn.map(({ pair }) => pair);
  const unmatched = pairing.unmatched.map(({ path }) => path);
  if (pairing.pairs.length === 0 && unmatched.length === 0)
    throw new InputError({ message: "the two folders hold nothing to compare" });
  // Where something could not be compared, the field may be in that part, and the status says so already.
  if (unmatched.length === 0 && pairs.every(({ gaps, errors }) => gaps.length === 0 && !errors)) {
    const absent = criteria.only?.filter((name) => !pairs.some(({ fields }) => fields?.some((f) => f.field === name)));
    if (absent?.length) throw new InputError({ message: `neither side has the field ${absent.join(" or ")}` });
  }
  const status = worstOf([...pairs.map((pair) => pair.status), unmatched.length > 0 ? "incomplete" : "agrees"]);
  return { comparison: { status, pairs, unmatched, ignored: ignored.map(({ path }) => path) }, drawn };
}
