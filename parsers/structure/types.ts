// The frame model that SAP2000's tables define, in N, m, kg, radians and kelvin. Vectors are global unless said.
// Joints, frames, sections, materials, patterns, loads, cases and combinations are marked in the model's `Source`.

export type Vector = readonly [number, number, number];
/** Unit vectors of local axes 1, 2 and 3. */
export type Axes = readonly [Vector, Vector, Vector];
/** Six values: along three axes, then about them. */
export type Six<T = number> = readonly T[];

/** The global degrees of freedom, in the order of a `Six`. */
export const DIRECTIONS = ["UX", "UY", "UZ", "RX", "RY", "RZ"] as const;
/** At a frame's end. */
export const END_FORCES = ["P", "V2", "V3", "T", "M2", "M3"] as const;

export interface FrameJoint {
  label: string;
  position: Vector;
  /** Only if they are not the global axes. Restraints, springs, masses and ground displacements follow them. */
  axes?: Axes;
  restraints: Six<boolean>;
  /** To the ground: N/m and N.m/rad. */
  springs: Six;
  /** kg and kg.m2 */
  masses: Six;
  groups: string[];
}

export interface MemberMaterial {
  name: string;
  /** As in the file: "Steel", "Concrete", "Aluminum", "ColdFormed", "Rebar", "Tendon" or "Other". */
  type: string;
  E: number;
  G: number;
  poisson: number;
  /** 1/K */
  expansion: number;
  /** N/m3 */
  unitWeight: number;
  /** kg/m3 */
  unitMass: number;
  Fy?: number;
  fc?: number;
  isLightweight?: boolean;
}

export interface MemberSection {
  name: string;
  /** As in the file, such as "I/Wide Flange", "Box/Tube", "Pipe", "Rectangular" or "General". */
  shape: string;
  /** Those that the file gives. t3 is the depth, along axis 2, or the diameter; t2 is the width, along axis 3. */
  dimensions: Partial<Record<"t3" | "t2" | "tf" | "tw" | "t2b" | "tfb" | "filletRadius", number>>;
  // All before modifiers.
  area: number;
  J: number;
  I22: number;
  I33: number;
  /** For shear along axis 2, with I33. Zero means no shear deformation. */
  shearArea2: number;
  shearArea3: number;
  material: MemberMaterial;
}

export type Modifiers = Record<"area" | "shearArea2" | "shearArea3" | "J" | "I22" | "I33" | "mass" | "weight", number>;

export interface FrameMember {
  label: string;
  /** Ends I and J. */
  joints: readonly [FrameJoint, FrameJoint];
  section: MemberSection;
  /** The section's, unless the frame overrides it. */
  material: MemberMaterial;
  /** The section's times the frame's. */
  modifiers: Modifiers;
  /** The insertion point: rigid arms from joints I and J to the centroid. Zero where the stiffness is not transformed. */
  offsets: readonly [Vector, Vector];
  /** Whether the section is flipped about axis 2, which swaps its sides, and about axis 3, which swaps top and bottom. */
  mirrored: { about2: boolean; about3: boolean };
  /** From ends I and J to the faces of the supports, and the share of each length that is rigid in bending and shear. */
  endOffsets?: { lengths: readonly [number, number]; rigidFactor: number };
  /** Whether it has a limit in tension or compression, which a linear case passes over. */
  isLimited: boolean;
  /** Of the centroid's line, along which `axes[0]` and every distance run, from end I. */
  length: number;
  axes: Axes;
  /** P, V2, V3, T, M2, M3 at ends I and J: null if connected, 0 if released, else the stiffness of a partial fixity. */
  releases: readonly [Six<number | null>, Six<number | null>];
  /** The joints between its ends that it is connected to, in order. */
  splits: { joint: FrameJoint; distance: number }[];
  /** kg/m. It has no weight. */
  addedMass: number;
  stations: {
    /** Evenly spaced over the clear length, with both its ends. */
    distances: number[];
    atSplits: boolean;
    atPointLoads: boolean;
  };
  groups: string[];
}

export interface JointLoad {
  joint: FrameJoint;
  force: Vector;
  moment: Vector;
}

/** It acts through the joint's restraints and springs, and is zero in its other directions. */
export interface GroundDisplacement {
  joint: FrameJoint;
  displacement: Six;
}

export interface PointLoad {
  frame: FrameMember;
  distance: number;
  force: Vector;
  moment: Vector;
}

/** Per metre of member, varying linearly between two distances, of which the first is the smaller. */
export interface DistributedLoad {
  frame: FrameMember;
  distances: readonly [number, number];
  force: readonly [Vector, Vector];
  moment: readonly [Vector, Vector];
}

export interface TemperatureLoad {
  frame: FrameMember;
  change: number;
  /** K/m, positive when the +2 side is hotter. */
  gradient2: number;
  gradient3: number;
}

export interface LoadPattern {
  name: string;
  /** Multiplies `weightPerMetre`, along -Z. Self-weight is not among the `distributed` loads. */
  selfWeight: number;
  jointLoads: JointLoad[];
  groundDisplacements: GroundDisplacement[];
  points: PointLoad[];
  distributed: DistributedLoad[];
  temperatures: TemperatureLoad[];
}

export type PatternFactors = ReadonlyMap<LoadPattern, number>;

export interface LoadCase {
  name: string;
  /** As in the file, such as "LinStatic" or "LinModal". */
  type: string;
  factors: PatternFactors;
  /** Why it cannot be run, to follow its name: "is LinModal, not linear static". */
  notRun?: string;
}

export const COMBINATION_TYPES = ["Linear Add", "Envelope", "Abs Add", "SRSS", "Range Add"] as const;

export interface LoadCombination {
  name: string;
  type: (typeof COMBINATION_TYPES)[number];
  terms: { of: LoadCase | LoadCombination; factor: number }[];
  notRun?: string;
}

export interface MemberGroup {
  name: string;
  joints: FrameJoint[];
  frames: FrameMember[];
}

export interface FrameStructure {
  /** UX, UY, UZ, RX, RY, RZ. What is not active is held at every joint. */
  active: Six<boolean>;
  joints: FrameJoint[];
  /** Only those that frames use. */
  sections: MemberSection[];
  frames: FrameMember[];
  groups: MemberGroup[];
  patterns: LoadPattern[];
  cases: LoadCase[];
  /** Each comes after the combinations that it uses. */
  combinations: LoadCombination[];
}

/** N/m */
export const weightPerMetre = ({ section, material, modifiers }: FrameMember): number =>
  section.area * material.unitWeight * modifiers.weight;
