import { basename, join } from "node:path";
import { openInput } from "../../cli/disk/input.ts";
import { run } from "../../index.ts";
import { functionUses } from "../../solver/jobs/documents/decks/names.ts";
import { firstSibling, stemOf } from "../../solver/jobs/documents/files/files.ts";
import { isolated, largestDifference, read } from "./support.ts";

/** Of SAFIR's repeated last record, the first. Infinity if we lack one of its times. */
function overTime(ours, theirs) {
  const distinct = theirs.filter(({ time }, index) => time !== theirs[index - 1]?.time);
  return Math.max(
    ...distinct.map(({ time, temperatures }) =>
      largestDifference(ours.find((step) => step.time === time)?.temperatures, temperatures),
    ),
  );
}

/** A section deck against the SAFIR results of the same name beside it: an .XML, with its .TEM or .TOR. */
export async function againstSafir(path, name) {
  const file = openInput(path);
  const stem = stemOf(file.name);
  const xml = file.sibling(`${stem}.XML`);
  const fibres = firstSibling(
    file,
    ["TEM", "TOR", "T0R"].map((extension) => `${stem}.${extension}`),
  );
  if (!xml || !fibres) return [];
  const functions = functionUses(read(path)).flatMap((use) => file.sibling(use.name)?.path ?? []);
  const { runs } = await run(join(isolated([path, ...new Set(functions)]), basename(path)));
  const ours = (pattern) => read(runs[0].files.find((written) => pattern.test(written)));
  const [theirXml, theirFibres] = [read(xml.path), read(fibres.path)];
  if (runs[0].analysis === "thermal") {
    return [
      {
        name,
        quantity: "node temperatures",
        difference: overTime(ours(/XML$/).steps, theirXml.steps),
        limit: 0.2,
        unit: "K",
      },
      {
        name,
        quantity: "fibre temperatures",
        difference: overTime(ours(/TEM$/).records, theirFibres.records),
        limit: 0.25,
        unit: "K",
      },
    ];
  }
  const share = (a, b) => (100 * largestDifference(a, b)) / Math.max(...b.map(Math.abs));
  const column = ({ torsion }, index) => torsion.warping.map((row) => row[index]);
  return [
    { name, quantity: "GJ", difference: share([runs[0].GJ], [theirFibres.torsion.GJ]), limit: 0.01, unit: "%" },
    {
      name,
      quantity: "node warping",
      difference: share(ours(/XML$/).model.warping, theirXml.model.warping),
      limit: 0.1,
      unit: "%",
    },
    {
      name,
      quantity: "warping slopes",
      difference: Math.max(...[1, 2].map((index) => share(column(ours(/TOR$/), index), column(theirFibres, index)))),
      limit: 0.1,
      unit: "%",
    },
  ];
}
