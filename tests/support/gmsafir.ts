import { readFileSync } from "node:fs";

/** The example project, by file name. */
export const TEE = Object.fromEntries(
  ["tee.g4s", "tee.geo", "tee.msh"].map((name) => [
    name,
    readFileSync(new URL(`../../fixtures/gmsafir/${name}`, import.meta.url), "utf8"),
  ]),
);

/** A mesh in format 2.2. Each element is [Gmsh's type, the shape's tag, ...nodes]. */
export const msh = (nodes, elements) =>
  [
    "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes",
    nodes.length,
    ...nodes.map(([x, y, z = 0], at) => `${at + 1} ${x} ${y} ${z}`),
    "$EndNodes\n$Elements",
    elements.length,
    ...elements.map(([type, tag, ...ids], at) => `${at + 1} ${type} 2 0 ${tag} ${ids.join(" ")}`),
    "$EndElements\n",
  ].join("\n");

const lines = (keys) => Object.entries(keys).map(([key, value]) => `${key} : ${value}\n`);
export const block = (heading, keys = {}) => `${heading} = {\n${lines(keys).join("")}}\n`;
export const assign = (target, property, keys = {}) => block(`${target.split(" ")[0]} - ${property}(${target})`, keys);
export const material = (shape, name, law, keys = {}) =>
  block(`${shape} - New Material Definition : ${name}`, { "Material Name": law, ...keys });

export const g4s = (type, general, ...blocks) =>
  [
    ...lines({ "Problem Type": type, "TIMEPRINT,UPTIMEPRINT": "10,60", ...general }),
    block("Convergence : COMEBACK", { TIMESTEPMIN: 0.01, "TIMESTEP,UPTIME,TIMESTEPMAX": "1,60,10" }),
    ...blocks,
  ].join("");

/** A thermal project whose surface 1 is of steel. */
export const steelSection = (...blocks) =>
  g4s(
    "Thermal 2D",
    {},
    material("Surface", "s", "Steelec3en", {
      "Convection coeff hot": 25,
      "Convection coeff cold": 4,
      "Relative emission": 0.7,
    }),
    assign("Surface 1", "Surface Material", { "Material Name(s)": "s" }),
    ...blocks,
  );
