import { patternFactors } from "../../../../parsers/sap2000/model/cases.ts";
import { readStructure } from "../../../../parsers/sap2000/model/read.ts";
import type { Tables } from "../../../../parsers/sap2000/table.ts";
import type { FrameStructure, PatternFactors } from "../../../../parsers/structure/types.ts";
import type { Source } from "../../../../parsers/text/diagnostics.ts";
import { checkedDivisions, type FrameModel, oneLine, parseDuration, parseFire } from "../../model/index.ts";
import { Choices } from "./choices.ts";
import type { FireOptions } from "./options.ts";

const DIVISIONS = 6;

function chosenCase(
  model: FrameStructure,
  given: string | undefined,
  source: Source,
): { name: string; factors: PatternFactors } {
  const usable = [...model.cases, ...model.combinations.filter(({ type }) => type === "Linear Add")]
    .filter(({ notRun }) => !notRun)
    .map(({ name }) => name);
  const name =
    given ??
    (usable.length === 1
      ? usable[0]
      : source.fail(
          undefined,
          `say which loads act in the fire, with --case: ${usable.join(", ") || "the model has no linear static case"}`,
        ));
  return { name, factors: new Map([...patternFactors(model, name, source)].filter(([, factor]) => factor !== 0)) };
}

/** A design model, with the fire and the protection that the options give it. */
export function frameModelOf(tables: Tables, options: FireOptions, source: Source): FrameModel {
  const structure = readStructure(tables, source, { leaveOut: options.leaveOut });
  const divisions = checkedDivisions(structure, options.divisions ?? DIVISIONS, source);
  const loading = chosenCase(structure, options.case, source);
  const fire = { fire: parseFire(options.fire ?? "FISO"), duration: parseDuration(String(options.duration ?? 3600)) };
  const { byFrame: sections, assumptions } = new Choices(structure, options, fire, source);
  return {
    title: `Converted from a SAP2000 model: ${oneLine(loading.name)}`,
    structure,
    loading,
    ...fire,
    sections,
    divisions,
    inSpace: options.space ?? false,
    assumptions: [...assumptions],
  };
}
