// A user's program, written against this release. It must go on compiling, and running in a copy of `stored`.
import {
  type CheckOptions,
  type CompareOptions,
  type Comparison,
  type CompartmentOptions,
  type ConvertOptions,
  check,
  compare,
  convert,
  type Diagnostic,
  type ExtractedRow,
  type ExtractOptions,
  extract,
  fire,
  InputError,
  type Problem,
  type RunEvent,
  type RunOptions,
  type RunReport,
  run,
  type SectionOptions,
  type SweepOptions,
  type SweepRow,
  section,
  sweep,
  verify,
} from "fireframe";

const calls = { progress: 0, runs: 0, rows: 0 };
const solving: RunOptions = {
  out: "mine",
  fresh: true,
  gjFactor: { "*": 1 },
  hotTorsion: false,
  deflectionLimit: "L/20",
  convergence: false,
  plain: false,
  gmsh: "gmsh",
  onProgress: ({ deck, time, endTime }) => {
    calls.progress += Number(deck.length > 0 && time <= endTime);
  },
  onRun: () => {
    calls.runs++;
  },
};
const { runs }: { runs: RunReport[] } = await run(["strut.IN"], solving);
const events: RunEvent[] = runs[1].events ?? [];
const criterion: "instability" | "deflection-limit" | "collapse" | "none" | undefined =
  runs[1].fireResistance?.criterion;
const linear = await run("m.s2k", { out: "mine", leaveOut: true, shear: false });

const wanted: ExtractOptions = { field: "N", element: 1, point: 1, time: 900 };
const rows: ExtractedRow[] = (await extract("results/strut.XML", wanted)).rows;

const fixing: CheckOptions = { fix: true, out: "mended" };
const problems: Problem[] = (await check("strut.IN", fixing)).problems;

const criteria: CompareOptions = { tolerance: { T: 0.5, "*": 1 }, fields: ["T"], report: "r.html" };
const comparison: Comparison = await compare("mine/s.TEM", "results/s.TEM", criteria);

const converting: ConvertOptions = {
  case: "FIRE",
  fire: "FISO",
  duration: "5min",
  exposed: ["COLUMNS=3"],
  protect: ["contour:10mm"],
  profile: ["S=IPE300"],
  fy: ["275"],
  divisions: 2,
  space: true,
  leaveOut: true,
  safir: 2022,
};
const converted = await convert("m.s2k", "hot.IN", converting);

const meshing: SectionOptions = { size: "40mm", exposed: "3", fire: "FISO", duration: "30min" };
const { area } = await section("rectangle:200x100", "x.IN", meshing);

const room: CompartmentOptions = {
  floorArea: 80,
  enclosureArea: 268,
  openingArea: 12,
  openingHeight: 1.5,
  fireLoad: 600,
  absorptivity: 1400,
  growth: "medium",
};
const { control } = await fire("parametric", "p.fct", room);

const searching: SweepOptions = {
  search: "load=1000:3000:1000",
  target: "20min",
  jobs: 1,
  onRow: () => {
    calls.rows++;
  },
};
const found: SweepRow[] = (await sweep("template.IN", undefined, searching)).rows;

const refusal: readonly Diagnostic[] = await run("none.IN").then(
  () => [],
  (error) => (error instanceof InputError ? error.diagnostics : []),
);
const verifying: Parameters<typeof verify>[0] = { out: "v.md", onCase: () => {} };

console.log(
  JSON.stringify({
    progressed: calls.progress > 0,
    calls: [calls.runs, calls.rows],
    criterion,
    lastEvent: events.at(-1)?.kind,
    linear: linear.runs[0].analysis,
    force: Math.round(rows[0].value / 1000),
    errors: problems.filter(({ severity }) => severity === "error").length,
    comparison: comparison.status,
    kind: converted.kind,
    area: Number(area.toFixed(6)),
    control,
    found: found.length,
    refusal: refusal[0].file,
    verify: [typeof verify, verifying.out],
  }),
);
