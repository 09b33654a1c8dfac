import { InputError, Source } from "../../parsers/text/diagnostics.ts";
import { checkOptions, deflectionLimitOf, parseGjFactors } from "../../solver/jobs/analyses/common/options.ts";
import { reviewOptions } from "../../solver/jobs/analyses/structural/option-limits.ts";
import { readText } from "../../solver/jobs/documents/files/files.ts";
import { fireTable } from "../../solver/jobs/model/fire/table.ts";
import { requestOf } from "../../solver/jobs/model/sections/command.ts";
import { layOut } from "../../solver/jobs/model/sections/layout.ts";
import { parseRecipe } from "../../solver/jobs/sweep/recipe.ts";
import { parseSearch } from "../../solver/jobs/sweep/search.ts";
import { ModelError } from "../../solver/model-error.ts";

// A sample is a command line. Options have no file to name, so their refusals get the sample's.

function commandLines(lines, use) {
  return {
    samples: () => lines.flatMap((text) => [false, true].map((gently) => ({ name: "line.txt", text, gently }))),
    use(file, { name }) {
      try {
        return use(readText(file));
      } catch (error) {
        if (error instanceof ModelError) throw new InputError({ file: name, message: error.message });
        if (error instanceof InputError)
          throw new InputError(error.diagnostics.map((each) => ({ ...each, file: name })));
        throw error;
      }
    },
  };
}

/** The first word, then each value by its key. */
function wordsOf(line) {
  const [head, ...flags] = line.split(" --");
  const entries = flags.map((flag) => flag.split(" ")).map(([key, ...value]) => [key, value.join(" ")]);
  return [head, new Map(entries)];
}

const SECTIONS = [
  "beam=IPE400 --protect contour:10mm,k=0.2,c=1700,rho=800,water=0 --exposed 3 --duration 60min --size 5mm",
  "beam=HE300B --protect box:1.5cm --slab 1000x120 --fire office.fct --duration 1h",
  "column=rectangle:300x400 --bars 8x20@45 --material concrete --exposed bottom,left --duration 5400",
  "rib=tee:500x600x200x100 --material concrete --bars top:3x12@40 --fire HYDROCARB",
  "post=tube:200x200x8x12 --fill --bars 4x16@50 --size 0.01m",
  "post=pipe:8inx6 --protect contour:20",
  "pile=circle:450 --bars 6x25@60",
  "purlin=channel:200x75x8.5x11.5x11 --exposed 1",
  "tie=angle:100x75x8x10 --protect contour:3mm",
];

const FIRES = [
  "parametric --floorArea 80 --enclosureArea 268 --openingArea 12 --openingHeight 1.5 --fireLoad 600 --absorptivity 1400",
  "parametric --floorArea 30 --enclosureArea 126 --openingArea 12 --openingHeight 2 --fireLoad 280 --absorptivity 700 --growth fast",
  "external",
];

const BAR = {
  nodes: [0, 2, 4].map((x) => [x, 0, 0]),
  beams: [{ nodes: [0, 1, 2] }],
  trusses: [],
};

export const OPTION_TARGETS = {
  // Up to the regions that would be meshed.
  "section-options": commandLines(SECTIONS, (line) => {
    const { profile, options } = parseRecipe(line);
    const request = requestOf(profile, options);
    return [request, layOut(request)];
  }),
  // Numbers as the library gets them: NaN and Infinity too.
  "fire-options": commandLines(FIRES, (line) => {
    const [curve, given] = wordsOf(line);
    const entries = [...given].map(([key, value]) => [key, key === "growth" ? value : Number(value)]);
    return fireTable(curve, Object.fromEntries(entries));
  }),
  "search-options": commandLines(["t=2:30:0.5 --target R30", "load=-1e5:2.5e5 --target 45min"], (line) => {
    const [search, given] = wordsOf(line);
    return parseSearch(search, given.get("target") ?? "");
  }),
  "run-options": commandLines(
    ["0.5 --limit L/30 --imperfection 0.004", "beam=0.25 --limit 0.15 --imperfection -0.01"],
    (line) => {
      const [factor, given] = wordsOf(line);
      const options = {
        gjFactor: parseGjFactors([factor]),
        deflectionLimit: given.get("limit"),
        imperfection: Number(given.get("imperfection") ?? 0.01),
      };
      const source = new Source("line.txt");
      const frame = { ...BAR, deflectionLimit: deflectionLimitOf(options) };
      reviewOptions(frame, options, source);
      source.throwIfErrors();
      checkOptions(options, ["beam.TEM"]);
      return [options, frame, source.warnings];
    },
  ),
};
