import { all, type Entry, type Menu, menuOf, numbered } from "./menus.ts";

// The materials of GmSAFIR 2026-08-13, each with its keys in the order of its values in a deck.

export const ELASTIC = ["Young module", "Poisson coefficient"];
export const EVAPORATION = ["Temperature when evaporation starts", "Temperature when evaporation stops"];

/** Some versions save these by their place in the list. */
export const CHOICES: Readonly<Record<string, readonly string[]>> = {
  "Process Fabrication": ["HOTROLLED", "COLDFORMED"],
  "Class Ductibility": ["CLASS_A", "CLASS_B", "CLASS_C"],
};

type Table = readonly (readonly [names: string, keys: readonly string[]])[];

const CONVECTION = ["Convection coeff hot", "Convection coeff cold"];
const SURFACE = [...CONVECTION, "Relative emission"];
const MOIST = ["Moisture content", ...SURFACE];
const BOARD = ["Thermal conductivity", "Specific heat", "Volumic mass"];
const GRAIN = ["X", "Y", "Z"].map((axis) => `Direction of the grain ${axis}-coord`);

const THERMAL: Table = [
  ["INSULATION", [...BOARD, "Water Content", ...EVAPORATION, ...SURFACE]],
  ["SFRM_PROBA", [...BOARD.map((key) => `Epsilon ${key}`), "Water Content", ...EVAPORATION, ...CONVECTION]],
  ["C_GYPSUM X_GYPSUM STEELEC3EN STEELEC2EN STAINLESS_STEELS ALUMINUM", SURFACE],
  ["GALVASTEEL", CONVECTION],
  ["CALCONC_EN SILCONC_EN CALCONC_PR SILCONC_PR", ["Specific mass", ...MOIST, "Parameter of thermal conductivity"]],
  ["CONCEN2020", ["Specific Mass (including moisture)", ...MOIST]],
  ["LWCONC_EN", ["Mass (including moisture)", ...MOIST]],
  ["WOODEC5 WOOD2020", ["Specific Mass (including moisture)", ...MOIST, "Ratio of anisotropy in conduct.", ...GRAIN]],
  ["GENERIC", numbered(8, (at) => `Property${at}`)],
  ["USER-DEFINED", ["Filename"]],
];

const YIELDING = [...ELASTIC, "Yield strength"];
const STEEL = [...YIELDING, "Max Temperature", "Rate Decrease of Yield strength"];
const CRUSHING = ["Poisson coefficient", "Compressive strength"];
const CONCRETE = [...CRUSHING, "Tensile strength"];
const DAMAGE = ["Compressive Ductibility", "Compressive Damage Peak Stress", "Tension Ductibility"];
const HIGH_STRENGTH = ["SIL", "CAL"].flatMap((stone) => numbered(3, (at) => `${stone}HSC${at}_EN ${stone}HSC${at}ETC`));

const STRUCTURAL: Table = [
  ["INSULATION", []],
  ["ELASTIC", ELASTIC],
  ["USER_ELAS", [...YIELDING, "Compressive strength"]],
  ["STEELEC3EN PSTEELA16 STEC3PROBA USER_STEEL STEELEC32D STEELEC3PS STEELEC23D STEELEC33D", STEEL],
  ["STEELEC2EN", [...STEEL, ...Object.keys(CHOICES)]],
  ["STEEL_WPB", YIELDING],
  ["STEELSL", [...STEEL, "Slenderness", "Number of supports"]],
  ["SLS1.4301 SLS1.4401 SLS1.4404 SLS1.4571 SLS1.4003 SLS1.4462 SLS1.4311", [...YIELDING, "Ultimate tensile strength"]],
  ["SILCO_COLD CALCO_COLD USER_CONC", CRUSHING],
  [`SILCONC_EN CALCONC_EN SILCON_ETC CALCON_ETC LWCONC_EN ${HIGH_STRENGTH.join(" ")}`, CONCRETE],
  ["SILCONC_PR CALCONC_PR", [...CONCRETE, "Time"]],
  ["SICOPRBWE CACOPRBWE", [...CONCRETE, "Quantile for compressive strength"]],
  ["SILCONETCL CALCONETCL", [...CONCRETE, "Ratio of compressive strength loss in cooling"]],
  ["LWCONC2D", [...CRUSHING, "Tension strength"]],
  [
    "SILCOETC2D CALCOETC2D SILCOETC3D CALCOETC3D",
    [...CRUSHING, "Tension strength", "Strain at Peak Stress", "Dilatancy", ...DAMAGE],
  ],
  ["WOODEC5 WOOD2020", ["Young module", ...CONCRETE]],
  ["AL6061T6C AL5083SUP AL5083INF AL7020SUP AL7020INF", ["f0.2", "fp", "e(rupture)"]],
  ["BILIN", [...YIELDING, "Slope of hardening branch"]],
  ["RAMBOSGOOD", [...ELASTIC, "lp, limit of proportionality", "n, exponent of the law", "k, factor of the law"]],
];

export interface MaterialMenu {
  /** Without the elastic constants that a thermal material has for torsion. */
  parameters: readonly string[];
  menu: Menu;
}

export const NAMING = ["Material Name", "Material Group Name"];

function menusOf(table: Table, others: readonly string[]): ReadonlyMap<string, MaterialMenu> {
  const entryOf = (key: string): Entry => [key, CHOICES[key] ?? (key === "Filename" ? "text" : 1)];
  return new Map(
    table.flatMap(([names, parameters]) => {
      const menu = menuOf([...all("text", NAMING), ...[...parameters, ...others].map(entryOf)]);
      return names.split(" ").map((name) => [name, { parameters, menu }] as const);
    }),
  );
}

/** By `lawOf` the material's name. */
export const MATERIAL_MENUS = { thermal: menusOf(THERMAL, ELASTIC), structural: menusOf(STRUCTURAL, []) };

/** The name in a deck. Earlier versions have a blank where there now is an underscore. */
export const lawOf = (name: string): string => name.toUpperCase().replace(/^STAINLESS\s+/, "STAINLESS_");
