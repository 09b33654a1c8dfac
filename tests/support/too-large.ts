import { rectangleTem } from "./models.ts";

// Decks whose models are past the solver's limits, written as plain text: they are too long for the deck's own writer.

const range = (count, make) => Array.from({ length: count }, (_, at) => make(at)).join("\n");
const END = "TIME\n1 1\nEND_TIME\nIMPRESSION\nTIMEPRINT\n1 1\nEND_TIMEPR\n";
const pointOf = (at, side) => [at % side, Math.floor(at / side) % side, Math.floor(at / side ** 2)];

/** A cube with this many nodes along each edge. */
export function cubeDeck(side) {
  const count = (side - 1) ** 3;
  const element = (at) => {
    const [i, j, k] = pointOf(at, side - 1);
    const first = 1 + i + side * (j + side * k);
    const face = [first, first + 1, first + side + 1, first + side];
    return `ELEM ${at + 1} ${face.join(" ")} ${face.map((node) => node + side ** 2).join(" ")} 1 0`;
  };
  return `A cube\n\nNNODE ${side ** 3}\nNDIM 3\nNDOFMAX 1\nTEMPERAT\nTETA 0.9\nTINITIAL 20\nNMAT 1\nELEMENTS\nSOLID ${count}\nNG 2
END_ELEM\nNODES\n${range(
    side ** 3,
    (at) =>
      `NODE ${at + 1} ${pointOf(at, side)
        .map((each) => each / 100)
        .join(" ")}`,
  )}
FIXATIONS\nEND_FIX\nNODOFSOLID\n${range(count, element)}\nFRONTIER\nF 1 FISO NO NO NO NO NO\nEND_FRONT\nSYMMETRY\nEND_SYM
MATERIALS\nSTEELEC3EN\n25 4 0.7\n${END}`;
}

/** A frame in space, from its joints and the pairs of them that a beam joins. */
function frameFiles(joints, pairs, fibres) {
  const middles = pairs.map(([a, b]) => joints[a].map((value, axis) => (value + joints[b][axis]) / 2));
  const nodes = [...joints, ...middles, [-1000, -700, -300]];
  const beam = (at) =>
    `ELEM ${at + 1} ${pairs[at][0] + 1} ${joints.length + at + 1} ${pairs[at][1] + 1} ${nodes.length} 1`;
  const deck = `A frame\n\nNNODE ${nodes.length}\nNDIM 3\nNDOFMAX 7\nSTATIC PURE_NR\nNLOAD 0\nOBLIQUE 0\nNMAT 1\nELEMENTS
BEAM ${pairs.length} 1\nNG 2\nNFIBER ${fibres}\nEND_ELEM\nNODES\n${range(nodes.length, (at) => `NODE ${at + 1} ${nodes[at].join(" ")}`)}
FIXATIONS\nBLOCK 1 F0 F0 F0 F0 F0 F0 F0\nEND_FIX\nNODOFBEAM\ns.TEM\nTRANSLATE 1 1\nEND_TRANS\n${range(pairs.length, beam)}
LOADS\nEND_LOAD\nMATERIALS\nELASTIC\n2e11 0.3\n${END.replace("IMPRESSION", "EPSTH\n$&")}`;
  return { "a.IN": deck, "s.TEM": rectangleTem(0.1, 0.1, { rows: fibres / 2, columns: 2, GJ: 1e5 }) };
}

export function barFiles(beams, fibres) {
  const joints = Array.from({ length: beams + 1 }, (_, at) => [at / 200, 0, 0]);
  return frameFiles(
    joints,
    joints.slice(1).map((_, at) => [at, at + 1]),
    fibres,
  );
}

function latticeFiles(side) {
  const joints = Array.from({ length: side ** 3 }, (_, at) => pointOf(at, side));
  const pairs = joints.flatMap((joint, at) =>
    [0, 1, 2].flatMap((axis) => (joint[axis] > 0 ? [[at - side ** axis, at]] : [])),
  );
  return frameFiles(joints, pairs, 4);
}

export const TOO_LARGE = [
  ["2501 beams of 10,000 fibres", () => barFiles(2501, 10_000), "run", "50020000 fibres"],
  ["100,000 beams of 300 fibres", () => barFiles(100_000, 300), "run", "60000000 fibres"],
  ["150,000 beams", () => barFiles(150_000, 4), "run", "150000 beams"],
  ["the fill of a lattice of 80,000 beams", () => latticeFiles(30), "run", "the factors"],
  ["the fill of a cube of 157,000 nodes", () => ({ "a.IN": cubeDeck(54) }), "run", "the factors"],
  ["the fill of a cube of 440,000 nodes", () => ({ "a.IN": cubeDeck(76) }), "run", "the factors"],
];
