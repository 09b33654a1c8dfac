import { openFiles } from "./open.ts";
import { solve } from "./solve.ts";
import { EMPTY_FORM, getState, setState } from "./store.ts";

const FILES = import.meta.glob<string>(["../../fixtures/*/*.IN", "../../fixtures/*/expected.json"], {
  query: "?raw",
  import: "default",
});

export interface Example {
  title: string;
  summary: string;
  folder: string;
  deck: string;
  sections: readonly string[];
  gjFactors?: string;
}

const WAREHOUSE = { folder: "warehouse", sections: ["IPEcp3C", "IPEsp3C", "IPEsp4C"] };
const HALVED = "IPEsp3C=0.5 IPEsp4C=0.5";

export const EXAMPLES: readonly Example[] = [
  {
    title: "Shed",
    summary: "One 12 m bay of bare IPE 300, coarsely meshed. The quickest way to see a collapse.",
    folder: "shed",
    sections: ["IPE300"],
    deck: "shed",
  },
  {
    title: "Warehouse, plane frame",
    summary: "Two 25 m bays of IPE 400 in the standard fire. The rafters sag, then snap through.",
    ...WAREHOUSE,
    deck: "portal2d",
  },
  {
    title: "Warehouse, braced at the purlins",
    summary: "The same frame in 3D, held sideways by its purlins and girts.",
    ...WAREHOUSE,
    deck: "portal3d-purlins",
    gjFactors: HALVED,
  },
  {
    title: "Warehouse, unbraced",
    summary: "With nothing to hold it sideways, the frame twists out of its plane.",
    ...WAREHOUSE,
    deck: "portal3d-unbraced",
    gjFactors: HALVED,
  },
  {
    title: "Protected column section",
    summary: "Heat flowing through 10 mm of plaster into an IPE 400.",
    folder: "warehouse",
    sections: [],
    deck: "IPEcp4C",
  },
  {
    title: "Anchor plate, in 3D",
    summary: "A steel stud leads heat into a concrete slab. Move the cutting plane to look inside.",
    folder: "anchor",
    sections: [],
    deck: "anchor",
  },
];

/** Opens an example's decks and solves them here: no result is stored with the app. */
export async function openExample({ folder, deck, sections, gjFactors = "" }: Example): Promise<void> {
  const names = new Set([...[deck, ...sections].flatMap((stem) => [`${stem}.IN`, `${stem}-t.IN`]), "expected.json"]);
  const wanted = [...names].flatMap((name) => (FILES[`../../fixtures/${folder}/${name}`] ? `${folder}/${name}` : []));
  const files = await Promise.all(
    wanted.map(async (path) => ({ path, blob: new Blob([await FILES[`../../fixtures/${path}`]()]), modified: 0 })),
  );
  const path = `${folder}/${deck}.IN`;
  setState({ solveForm: { ...EMPTY_FORM, gjFactors } });
  await openFiles(files, path);
  await solve(getState().entries.filter((entry) => entry.path === path));
}
